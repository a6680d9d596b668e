#include "io/text/encoding.hpp"

#include <algorithm>
#include <cstdint>

namespace geoloom {
namespace {

constexpr char32_t replacement = 0xFFFD;

void appendUtf8(std::string& text, char32_t code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = replacement;
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const int extra = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>((0xFF80U >> extra) | (code >> (6 * extra))));
  for (int i = extra - 1; i >= 0; --i) {
    text.push_back(static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F)));
  }
}

bool isUtf8(std::string_view text) {
  for (size_t i = 0; i < text.size();) {
    const auto lead = static_cast<uint8_t>(text[i++]);
    if (lead < 0x80) continue;
    const size_t extra = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    if (lead < 0xC2 || lead > 0xF4 || i + extra > text.size()) return false;
    for (const size_t end = i + extra; i < end; ++i) {
      if ((text[i] & 0xC0) != 0x80) return false;
    }
  }
  return true;
}

std::string fromWide(std::string_view bytes, size_t width, bool bigEndian) {
  const auto unit = [&](size_t at) {
    char32_t code = 0;
    for (size_t i = 0; i < width && at + i < bytes.size(); ++i) {
      code |= char32_t{static_cast<uint8_t>(bytes[at + i])} << 8 * (bigEndian ? width - 1 - i : i);
    }
    return code;
  };
  std::string text;
  text.reserve(bytes.size() / width);
  for (size_t at = 0; at + width <= bytes.size(); at += width) {
    char32_t code = unit(at);
    if (code >> 10 == 0xD800 >> 10 && unit(at + width) >> 10 == 0xDC00 >> 10) {
      at += width;
      code = 0x10000 + ((code & 0x3FF) << 10) + (unit(at) & 0x3FF);
    }
    if (code != 0xFEFF) appendUtf8(text, code);
  }
  return text;
}

// The upper halves of Windows-1252, 1250 and 1251.
constexpr std::u32string_view western =
    U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ"
    U"\u00A0¡¢£¤¥¦§¨©ª«¬\u00AD®¯°±²³´µ¶·¸¹º»¼½¾¿"
    U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
    U"àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ";
constexpr std::u32string_view centralEuropean =
    U"€\uFFFD‚\uFFFD„…†‡\uFFFD‰Š‹ŚŤŽŹ\uFFFD‘’“”•–—\uFFFD™š›śťžź"
    U"\u00A0ˇ˘Ł¤Ą¦§¨©Ş«¬\u00AD®Ż°±˛ł´µ¶·¸ąş»Ľ˝ľż"
    U"ŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢß"
    U"ŕáâăäĺćçčéęëěíîďđńňóôőö÷řůúűüýţ˙";
constexpr std::u32string_view cyrillic =
    U"ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\uFFFD™љ›њќћџ"
    U"\u00A0ЎўЈ¤Ґ¦§Ё©Є«¬\u00AD®Ї°±Ііґµ¶·ё№є»јЅѕї"
    U"АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"
    U"абвгдежзийклмнопрстуфхцчшщъыьэюя";

std::string fromCodePage(std::string_view bytes, CodePage page) {
  const std::u32string_view upper = page == CodePage::centralEuropean ? centralEuropean
                                    : page == CodePage::cyrillic      ? cyrillic
                                                                      : western;
  std::string text;
  text.reserve(bytes.size());
  for (const char byte : bytes) {
    const auto code = static_cast<uint8_t>(byte);
    appendUtf8(text, code >= 0x80 ? upper[code - 0x80] : code);
  }
  return text;
}

/// Text in UTF-16 without a byte-order mark shows as a zero in most even or most odd bytes.
bool hasZerosAt(std::string_view bytes, size_t parity) {
  const size_t pairs = std::min<size_t>(bytes.size() / 2, 256);
  size_t matches = 0;
  for (size_t i = 0; i < pairs; ++i) {
    if (bytes[2 * i + parity] == 0 && bytes[2 * i + 1 - parity] != 0) ++matches;
  }
  return 4 * matches > 3 * pairs;
}

}  // namespace

DecodedText::DecodedText(std::string_view bytes, CodePage page) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    converted_ = fromWide(bytes, 4, bytes[0] == 0);
  } else if (bytes.starts_with("\xFF\xFE") || hasZerosAt(bytes, 1)) {
    converted_ = fromWide(bytes, 2, false);
  } else if (bytes.starts_with("\xFE\xFF") || hasZerosAt(bytes, 0)) {
    converted_ = fromWide(bytes, 2, true);
  } else {
    while (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
    // DOS ended a file with Ctrl-Z, and some programs pad one with zeros.
    while (bytes.ends_with('\x1A') || bytes.ends_with('\0')) bytes.remove_suffix(1);
    original_ = bytes;
    usedCodePage_ = !isUtf8(bytes);
    if (usedCodePage_) converted_ = fromCodePage(bytes, page);
  }
}

bool DecodedText::isText() const {
  const std::string_view start = text().substr(0, 4096);
  // About one byte in 28 of random data is such a character. A stray one in a text is forgiven.
  return 100 *
             std::count_if(start.begin(), start.end(), [](char c) { return c >= 0 && c < '\t'; }) <=
         std::ssize(start);
}

}  // namespace geoloom
