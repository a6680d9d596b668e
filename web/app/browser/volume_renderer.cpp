#include "app/browser/volume_renderer.hpp"

#include <utility>

#include <GLES3/gl3.h>

namespace geoloom::app {
namespace {

constexpr const char* vertexShader = R"(#version 300 es
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3. : -1., gl_VertexID == 2 ? 3. : -1., 0, 1); })";

// It finds the voxel as castRay in state/voxels.cpp does. `face` marks the axis of the side that is
// hit, and `isCut` says that it is the volume's own side or a cut, which is lit flat.
constexpr const char* fragmentShader = R"(#version 300 es
precision highp float;
precision highp int;
uniform lowp sampler3D codes;
uniform lowp sampler2D colours;
uniform vec3 corner, across, down, direction, light, size, planes, background;
uniform int shape;
out vec4 colour;

float codeAt(vec3 place) { return texelFetch(codes, ivec3(clamp(place, vec3(0), size - .5)), 0).r; }
float least(vec3 v) { return min(v.x, min(v.y, v.z)); }
vec3 axisOf(vec3 v, float value) {
  return v.x == value ? vec3(1, 0, 0) : v.y == value ? vec3(0, 1, 0) : vec3(0, 0, 1);
}

// The empty side of the neighbourhood smooths the steps, and a crowded one is in shadow.
float shade(vec3 voxel, vec3 normal) {
  vec3 outward = 2. * normal;
  float open = 0.;
  for (int i = 0; i < 8; ++i) {
    vec3 way = vec3(i & 1, i >> 1 & 1, i >> 2) * 2. - 1.;
    float empty = codeAt(voxel + .5 + way) > 0. ? 0. : 1.;
    outward += way * empty;
    open += empty;
  }
  return (.42 + .72 * max(dot(normalize(outward), light), 0.)) * min(1., .7 + .09 * open);
}

void main() {
  vec3 from = corner + gl_FragCoord.x * across + gl_FragCoord.y * down;
  vec3 low = -from / direction, high = (size - from) / direction;
  vec3 nears = min(low, high), cuts = (planes - from) / direction;
  float enters = -least(-nears), leaves = least(max(low, high));
  vec3 face = axisOf(nears, enters);
  if (shape == 1 && least(cuts) > enters) {
    enters = least(cuts);
    face = axisOf(cuts, enters);
  }
  colour = vec4(background, 1);
  if (enters >= leaves) return;

  float code = 0., t = enters;
  vec3 voxel = floor(clamp(from + t * direction, vec3(0), size - .5));
  if (shape == 2) {
    for (int i = 0; i < 3 && code == 0.; ++i) {
      enters = t = least(cuts);
      face = axisOf(cuts, t);
      cuts += face * 1e20;
      if (t >= -least(-nears) && t <= leaves) code = codeAt(from + t * direction);
    }
  } else {
    vec3 next = (voxel + step(0., direction) - from) / direction, strides = abs(1. / direction);
    for (int i = 0; i < 768 && t < leaves; ++i) {
      code = codeAt(voxel);
      if (code > 0.) break;
      t = least(next);
      face = axisOf(next, t);
      next += face * strides;
      voxel += face * sign(direction);
    }
  }
  if (code == 0.) return;

  vec3 normal = -face * sign(direction);
  bool isCut = t == enters;
  float lit = .68 + .38 * max(dot(normal, light), 0.);
  if (!isCut) lit = shade(voxel, normal) * (.55 + .45 * exp(-5. * (t - enters) / length(size)));
  colour.rgb = lit * texelFetch(colours, ivec2(code * 255. + .5, 0), 0).rgb;
})";

GLuint linkedProgram() {
  const GLuint program = glCreateProgram();
  for (const auto& [type, source] :
       {std::pair{GL_VERTEX_SHADER, vertexShader}, {GL_FRAGMENT_SHADER, fragmentShader}}) {
    const GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
  }
  glLinkProgram(program);
  return program;
}

/// Its objects last as long as their context: a view is never closed.
class GlVolumeRenderer : public VolumeRenderer {
 public:
  explicit GlVolumeRenderer(size_t& changes) : changes_(changes), program_(linkedProgram()) {
    for (GLuint* name : {&codes_, &colours_, &picture_}) glGenTextures(1, name);
    glGenFramebuffers(1, &framebuffer_);
    glGenVertexArrays(1, &corners_);
  }

  void load(const Voxels& voxels) override {
    size_ = voxels.size;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    bindTexture(GL_TEXTURE_3D, codes_, GL_NEAREST);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_R8, size_.x, size_.y, size_.z, 0, GL_RED, GL_UNSIGNED_BYTE,
                 voxels.codes.data());
    bindTexture(GL_TEXTURE_2D, colours_, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 256, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 voxels.colours.data());
  }

  ImTextureID render(const Shot& shot, std::vector<uint32_t>* pixels) override {
    ++changes_;
    aimAt(shot.pixels);
    glUseProgram(program_);
    setUniforms(shot);
    glBindVertexArray(corners_);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_3D, codes_);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, colours_);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    if (pixels != nullptr) {
      pixels->resize(cellCount(shot.pixels));
      glReadPixels(0, 0, shot.pixels.x, shot.pixels.y, GL_RGBA, GL_UNSIGNED_BYTE, pixels->data());
    }
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    return reinterpret_cast<ImTextureID>(uintptr_t{picture_});  // NOLINT(performance-no-int-to-ptr)
  }

 private:
  void aimAt(Int3 pixels) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    glViewport(0, 0, pixels.x, pixels.y);
    if (std::exchange(pixels_, pixels) == pixels) return;
    bindTexture(GL_TEXTURE_2D, picture_, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, pixels.x, pixels.y, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 nullptr);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, picture_, 0);
  }

  void setUniforms(const Shot& shot) const {
    const Camera& camera = shot.camera;
    const Point corner = camera.toVoxel({});
    const ImVec4 background = ImGui::ColorConvertU32ToFloat4(shot.background);
    const std::pair<const char*, Point> vectors[] = {
        {"corner", corner},
        {"across", camera.toVoxel({shot.frame.x / shot.pixels.x, 0, 0}) - corner},
        {"down", camera.toVoxel({0, shot.frame.y / shot.pixels.y, 0}) - corner},
        {"direction", camera.direction()},
        {"light", camera.light()},
        {"size", Geometry{}.lag(size_)},
        {"planes", shot.cutting.planes},
        {"background", {background.x, background.y, background.z}}};
    for (const auto& [name, v] : vectors)
      glUniform3f(glGetUniformLocation(program_, name), static_cast<float>(v.x),
                  static_cast<float>(v.y), static_cast<float>(v.z));
    glUniform1i(glGetUniformLocation(program_, "shape"), static_cast<int>(shot.cutting.shape));
    glUniform1i(glGetUniformLocation(program_, "codes"), 1);
  }

  size_t& changes_;
  GLuint program_;
  GLuint codes_ = 0;
  GLuint colours_ = 0;
  GLuint picture_ = 0;
  GLuint framebuffer_ = 0;
  GLuint corners_ = 0;
  Int3 size_;
  Int3 pixels_;
};

}  // namespace

void bindTexture(unsigned target, unsigned name, int filter) {
  glBindTexture(target, name);
  for (const GLenum which : {GL_TEXTURE_MAG_FILTER, GL_TEXTURE_MIN_FILTER})
    glTexParameteri(target, which, filter);
  for (const GLenum which : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
    glTexParameteri(target, which, GL_CLAMP_TO_EDGE);
}

std::unique_ptr<VolumeRenderer> makeGlVolumeRenderer(size_t& changes) {
  return std::make_unique<GlVolumeRenderer>(changes);
}

}  // namespace geoloom::app
