// The app's window in a browser: SDL2, WebGL and fonts. shell/page/app-module.ts calls in here.

#include <memory>

#include <GLES3/gl3.h>
#include <SDL.h>
#include <backends/imgui_impl_opengl3.h>
#include <backends/imgui_impl_sdl2.h>
#include <emscripten/emscripten.h>

#include "app/app.hpp"
#include "app/inspect.hpp"
#include "wire/packet.hpp"

// clang-format off
EM_JS(void, notifyPage, (), { Module.onMessage(); });
// clang-format on

namespace geoloom::app {
namespace {

class GlTextures : public Textures {
 public:
  ImTextureID upload(ImTextureID texture, int width, int height,
                     std::span<const uint32_t> pixels) override {
    auto name = static_cast<GLuint>(reinterpret_cast<uintptr_t>(texture));
    if (name == 0) glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 pixels.data());
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return reinterpret_cast<ImTextureID>(uintptr_t{name});  // NOLINT(performance-no-int-to-ptr)
  }
};

/// Rasterizes the fonts for a pixel ratio, so that text is sharp and keeps its CSS size.
Fonts buildFonts(Json& files, float ratio) {
  static constexpr ImWchar letters[] = {0x20,   0x17F,  0x384,  0x3CE,  0x400,  0x45F, 0x2010,
                                        0x2026, 0x20AC, 0x20AC, 0x2212, 0x2212, 0};
  static constexpr ImWchar icons[] = {0xE000, 0xEFFF, 0};
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  atlas.Clear();
  const auto add = [&](const char* name, float height, const ImWchar* glyphs) {
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.RasterizerDensity = ratio;
    config.OversampleH = 2;
    config.MergeMode = glyphs == icons;
    if (config.MergeMode) config.GlyphOffset.y = 3;
    Json::binary_t& bytes = files[name].get_binary();
    return atlas.AddFontFromMemoryTTF(bytes.data(), static_cast<int>(bytes.size()), height, &config,
                                      glyphs);
  };
  add("regular", 16, letters);
  add("icons", 16, icons);
  const Fonts fonts{add("bold", 16, letters), add("regular", 14, letters)};
  ImGui_ImplOpenGL3_DestroyFontsTexture();
  ImGui_ImplOpenGL3_CreateFontsTexture();
  return fonts;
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

  void receive(const Json& message) {
    app_.session().setTime(emscripten_get_now() / 1000);
    bridge_.receive(message);
    framesOwed_ = 2;
  }

  double frame() {
    for (SDL_Event event; SDL_PollEvent(&event) != 0; framesOwed_ = 3)
      ImGui_ImplSDL2_ProcessEvent(&event);
    ImGui_ImplOpenGL3_NewFrame();
    if (const auto ratio = static_cast<float>(emscripten_get_device_pixel_ratio());
        ratio != ratio_) {
      app_.ui().fonts = buildFonts(fontFiles_, ratio_ = ratio);
    }
    ImGui_ImplSDL2_NewFrame();
    if (ImGui::GetIO().InputQueueCharacters.Size > 0 || app_.nextChange() == 0) framesOwed_ = 3;
    ImGui::NewFrame();
    app_.frame(emscripten_get_now() / 1000);
    ImGui::Render();

    int width = 0;
    int height = 0;
    SDL_GL_GetDrawableSize(window_, &width, &height);
    const ImVec4 page = ImGui::ColorConvertU32ToFloat4(app_.ui().theme.page);
    glViewport(0, 0, width, height);
    glClearColor(page.x, page.y, page.z, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    // ImGui takes a frame or two to settle after any change.
    return framesOwed_ > 0 && --framesOwed_ > 0 ? 0 : app_.nextChange();
  }

 private:
  SDL_Window* window_;
  Json fontFiles_;
  GlTextures textures_;
  Bridge bridge_;
  App app_;
  float ratio_ = 0;
  int framesOwed_ = 3;
};

}  // namespace

extern "C" {

/// Takes the font files from the packet. Returns null if there is no WebGL 2.
EMSCRIPTEN_KEEPALIVE void* appCreate() {
  Json fontFiles = packet::receive();
  SDL_SetHint(SDL_HINT_EMSCRIPTEN_KEYBOARD_ELEMENT, "#canvas");
  SDL_SetHint(SDL_HINT_EMSCRIPTEN_ASYNCIFY, "0");
  if (SDL_VideoInit(nullptr) != 0) return nullptr;
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 0);
  SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
  // The page sizes the canvas, and SDL follows.
  SDL_Window* window = SDL_CreateWindow(
      nullptr, 0, 0, 1, 1, SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
  SDL_GLContext context = window != nullptr ? SDL_GL_CreateContext(window) : nullptr;
  if (context == nullptr) return nullptr;
  ImGui::CreateContext();
  ImGui_ImplSDL2_InitForOpenGL(window, context);
  ImGui_ImplOpenGL3_Init("#version 300 es");
  return std::make_unique<Window>(window, std::move(fontFiles)).release();
}

/// Draws, and returns the seconds until the next frame is due, or a negative number for none.
EMSCRIPTEN_KEEPALIVE double appFrame(void* window) {
  return static_cast<Window*>(window)->frame();
}

EMSCRIPTEN_KEEPALIVE void appReceive(void* window) {
  static_cast<Window*>(window)->receive(packet::receive());
}

EMSCRIPTEN_KEEPALIVE void appInspect(void* window) {
  packet::send(inspect(static_cast<Window*>(window)->app()));
}
}

}  // namespace geoloom::app
