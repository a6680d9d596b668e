// The app's window in a browser: SDL2 and WebGL. shell/stage/app-module.ts calls in here.

#include <cmath>
#include <memory>
#include <utility>

#include <GLES3/gl3.h>
#include <SDL.h>
#include <backends/imgui_impl_opengl3.h>
#include <backends/imgui_impl_sdl2.h>
#include <emscripten/emscripten.h>
#include <malloc.h>

#include "app/app.hpp"
#include "app/browser/fonts.hpp"
#include "app/browser/volume_renderer.hpp"
#include "app/inspect.hpp"
#include "wire/packet.hpp"

// clang-format off
EM_JS(void, notifyPage, (), { Module.onMessage(); });

// SDL would listen to the document, the window and the page's first "#canvas". It gets a stand-in
// for all three, to which the page passes the keys that are the app's.
EM_JS(void, confineSdl, (), {
  specialHTMLTargets[1] = specialHTMLTargets[2] = specialHTMLTargets["#canvas"] = Module.standIn;
});
// clang-format on

namespace geoloom::app {
namespace {

void clearTo(ImU32 colour) {
  const ImVec4 parts = ImGui::ColorConvertU32ToFloat4(colour);
  glClearColor(parts.x, parts.y, parts.z, 1);
  glClear(GL_COLOR_BUFFER_BIT);
}

/// Fills the command's clipping box with the colour that its data stand for.
void clearBox(const ImDrawList* /*list*/, const ImDrawCmd* command) {
  const ImDrawData& drawing = *ImGui::GetDrawData();
  const auto pixel = [&](float at) {
    return static_cast<int>(std::lround(at * drawing.FramebufferScale.x));
  };
  const ImVec4 box = command->ClipRect;
  if (box.z <= box.x || box.w <= box.y) return;
  glScissor(pixel(box.x), pixel(drawing.DisplaySize.y) - pixel(box.w), pixel(box.z) - pixel(box.x),
            pixel(box.w) - pixel(box.y));
  clearTo(static_cast<ImU32>(reinterpret_cast<uintptr_t>(command->UserCallbackData)));
}

class GlTextures : public Textures {
 public:
  size_t uploads = 0;

  std::unique_ptr<VolumeRenderer> makeVolumeRenderer() override {
    return makeGlVolumeRenderer(uploads);
  }

  /// Without a graphics card, shading the cards' backgrounds takes most of a frame. Clearing is
  /// cheap.
  void fill(ImDrawList& draw, Rect box, ImU32 colour) override {
    draw.PushClipRect(box.min, box.max, true);
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    draw.AddCallback(clearBox, reinterpret_cast<void*>(uintptr_t{colour}));
    draw.PopClipRect();
  }

  ImTextureID upload(ImTextureID texture, int width, int height,
                     std::span<const uint32_t> pixels) override {
    ++uploads;
    auto name = static_cast<GLuint>(reinterpret_cast<uintptr_t>(texture));
    if (name == 0) glGenTextures(1, &name);
    bindTexture(GL_TEXTURE_2D, name, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 pixels.data());
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
    return reinterpret_cast<ImTextureID>(uintptr_t{name});  // NOLINT(performance-no-int-to-ptr)
  }
};

size_t fingerprint(const ImDrawData& drawing) {
  size_t hash = 0;
  const auto add = [&](const auto* items, size_t count) {
    hash = 31 * hash + std::hash<std::string_view>{}(
                           {reinterpret_cast<const char*>(items), count * sizeof *items});
  };
  for (const ImDrawList* list : drawing.CmdLists) {
    add(list->VtxBuffer.Data, list->VtxBuffer.Size);
    add(list->CmdBuffer.Data, list->CmdBuffer.Size);
  }
  return hash;
}

class Window {
 public:
  Window(SDL_Window* window, Json fontFiles)
      : window_(window),
        fontFiles_(std::move(fontFiles)),
        bridge_([](Json message) {
          packet::send(std::move(message));
          notifyPage();
        }),
        app_(bridge_, textures_) {}

  App& app() { return app_; }

  /// Takes the module's present canvas, in place of any whose context was lost.
  bool attach() {
    SDL_GLContext context = SDL_GL_CreateContext(window_);
    if (context == nullptr) return false;
    // The old context took its objects with it, so the backend must forget them and not free them.
    ImGui::GetIO().BackendRendererUserData = nullptr;
    ImGui_ImplOpenGL3_Init("#version 300 es");
    ++textures_.generation;
    onShow_.reset();
    framesOwed_ = 3;
    return true;
  }

  void receive(const Json& message) {
    takeKeys();
    app_.session().setTime(emscripten_get_now() / 1000);
    if (field(message, "type") == "begin") return app_.session().update(false);
    if (!app_.devices().receive(message)) bridge_.receive(message);
    framesOwed_ = 3;
  }

  /// The size is in the screen's pixels.
  double frame(ImVec2 size, float ratio, bool shown) {
    takeKeys();
    if (std::exchange(ratio_, ratio) != ratio) {
      app_.ui().fonts = buildFonts(fontFiles_, ratio);
      ImGui_ImplOpenGL3_DestroyDeviceObjects();
      onShow_.reset();
    }
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplSDL2_NewFrame();
    ImGuiIO& io = ImGui::GetIO();
    if (std::exchange(size_, size) != size) onShow_.reset();
    if (!onShow_ && shown) framesOwed_ = 3;
    if (app_.nextChange() == 0) framesOwed_ = 3;
    // The backend truncates this to pixels again, and must not lose one to rounding.
    io.DisplaySize = (size + ImVec2(0.01F, 0.01F)) / ratio;
    io.DisplayFramebufferScale = {ratio, ratio};
    ImGui::NewFrame();
    app_.frame(emscripten_get_now() / 1000);
    ImGui::Render();
    if (shown) render();
    // ImGui takes a frame or two to settle after any change.
    if (framesOwed_ > 0) --framesOwed_;
    return framesOwed_ > 0 ? 0 : app_.nextChange();
  }

 private:
  void takeKeys() {
    for (SDL_Event event; SDL_PollEvent(&event) != 0; framesOwed_ = 3)
      ImGui_ImplSDL2_ProcessEvent(&event);
  }

  /// Most frames that follow a message or a move of the pointer look as the last did.
  void render() {
    const size_t print = fingerprint(*ImGui::GetDrawData()) ^ textures_.uploads;
    if (std::exchange(onShow_, print) == print) return;
    clearTo(app_.ui().theme.page);
    alignGlyphs(*ImGui::GetDrawData(), ratio_);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
  }

  SDL_Window* window_;
  Json fontFiles_;
  GlTextures textures_;
  Bridge bridge_;
  App app_;
  ImVec2 size_;
  std::optional<size_t> onShow_;  ///< Empty while the canvas is blank.
  float ratio_ = 0;
  int framesOwed_ = 3;
};

}  // namespace

extern "C" {

/// Takes the font files from the packet. Returns null if SDL cannot start.
EMSCRIPTEN_KEEPALIVE void* appCreate() {
  Json fontFiles = packet::receive();
  confineSdl();
  SDL_SetHint(SDL_HINT_EMSCRIPTEN_ASYNCIFY, "0");
  if (SDL_VideoInit(nullptr) != 0) return nullptr;
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 0);
  SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
  // The page sizes the canvas.
  SDL_Window* window = SDL_CreateWindow(nullptr, 0, 0, 1, 1, SDL_WINDOW_OPENGL);
  if (window == nullptr) return nullptr;
  ImGui::CreateContext();
  ImGui_ImplSDL2_InitForOpenGL(window, nullptr);
  return std::make_unique<Window>(window, std::move(fontFiles)).release();
}

/// Returns false if there is no WebGL 2.
EMSCRIPTEN_KEEPALIVE bool appAttach(void* window) {
  return static_cast<Window*>(window)->attach();
}

/// Returns the seconds until the next frame is due, or a negative number for none. A frame that is
/// not `shown` only takes in the input.
EMSCRIPTEN_KEEPALIVE double appFrame(void* window, float width, float height, float ratio,
                                     bool shown) {
  return static_cast<Window*>(window)->frame({width, height}, ratio, shown);
}

EMSCRIPTEN_KEEPALIVE void appReceive(void* window) {
  static_cast<Window*>(window)->receive(packet::receive());
}

EMSCRIPTEN_KEEPALIVE void appProbe(void* window) {
  packet::send(static_cast<Window*>(window)->app().devices().probe());
}

EMSCRIPTEN_KEEPALIVE void appInspect(void* window) {
  const size_t heapBytes = mallinfo().uordblks;
  Json state = inspect(static_cast<Window*>(window)->app());
  state["heapBytes"] = heapBytes;
  packet::send(std::move(state));
}
}

}  // namespace geoloom::app
