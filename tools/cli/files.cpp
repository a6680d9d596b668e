#include "files.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

#include <unistd.h>

#include "base/error.hpp"
#include "io/cells.hpp"

namespace geoloom::cli {
namespace {

namespace fs = std::filesystem;
using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

std::string lastError() {
  return std::generic_category().message(errno);
}

/// A link is written through, not replaced.
fs::path resolved(const std::string& path) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(fs::absolute(path), error);
  return error ? fs::absolute(path) : target;
}

}  // namespace

bool isSameFile(const std::string& first, const std::string& second) {
  return resolved(first) == resolved(second);
}

std::string loadFile(const std::string& path) {
  std::error_code noSize;
  if (const auto size = fs::file_size(path, noSize); !noSize)
    checkFileSize(static_cast<double>(size));
  const File file(std::fopen(path.c_str(), "rb"), std::fclose);
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    bytes.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), file.get()));
    checkFileSize(static_cast<double>(bytes.size()));
  }
  if (!file || std::ferror(file.get()) != 0) refuse("Cannot read ", path, ": ", lastError(), ".");
  return bytes;
}

void checkDestination(const std::string& path) {
  const fs::path target = resolved(path);
  std::error_code error;
  if (fs::exists(target, error) && !fs::is_regular_file(target, error)) {
    refuse("Cannot write ", path, ": it is not a plain file.");
  }
  if (access(target.parent_path().c_str(), W_OK) != 0) {
    refuse("Cannot write into the folder of ", path, ": ", lastError(), ".");
  }
}

void saveFile(const std::string& path, std::string_view bytes) {
  const fs::path target = resolved(path);
  const fs::path draft = target.parent_path() / concat(".geoloom-", getpid(), ".part");
  File file(std::fopen(draft.c_str(), "wb"), std::fclose);
  const bool whole = file &&
                     std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() &&
                     std::fflush(file.get()) == 0 && fsync(fileno(file.get())) == 0;
  std::error_code error;
  if (const fs::file_status old = fs::status(target, error); whole && fs::exists(old)) {
    fs::permissions(draft, old.permissions(), error);
  }
  if (whole && std::rename(draft.c_str(), target.c_str()) == 0) return;
  const std::string reason = lastError();
  fs::remove(draft, error);
  throw std::runtime_error(concat("Cannot write ", path, ": ", reason, "."));
}

}  // namespace geoloom::cli
