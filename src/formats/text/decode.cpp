#include "formats/text/decode.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>

#include "formats/text/basics.hpp"
#include "formats/text/file.hpp"

namespace multicut::formats {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

std::size_t valid_utf8_length(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    std::uint64_t word = ~std::uint64_t{0};
    if (text.size() - at >= sizeof word) std::memcpy(&word, text.data() + at, sizeof word);
    const std::size_t length =
        (word & 0x8080808080808080) == 0 ? sizeof word : first_code_point(text.substr(at)).length;
    if (length == 0) break;
    at += length;
  }
  return at;
}

// UTF-16 or UTF-32, from a byte-order mark or from the zeros in a first character below U+0100.
std::string wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.size() < 2) return "";
  if (bytes.size() >= 4) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.substr(1, 3) == "\0\0\0"sv) return "UTF-32LE";
    if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  }
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == '\0') return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return "UTF-16BE";
  return "";
}

// The encoding in an XML declaration, unless it is one that the bytes themselves would show.
std::string declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return "";
  std::string_view rest = bytes.substr(0, std::min<std::size_t>(bytes.find("?>"), 200));
  const std::size_t quote = rest.find_first_of("\"'", rest.find("encoding"));
  if (quote == std::string_view::npos) return "";
  rest.remove_prefix(quote + 1);
  const std::string name(rest.begin(), std::find_if_not(rest.begin(), rest.end(), [](char c) {
                           return is_word_character(c) || c == '-';
                         }));
  return heading_key(name).starts_with("utf") ? "" : name;
}

[[noreturn]] void fail_after(std::string_view good, const std::string& name,
                             std::string_view message, Reading& reading) {
  reading.fail(fmt::format("{}:{}", name, 1 + std::count(good.begin(), good.end(), '\n')), message);
}

std::string converted(std::string& bytes, const std::string& encoding, const std::string& name,
                      Reading& reading) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    reading.fail(name,
                 fmt::format("the encoding {} is unknown; save it as UTF-8", cited(encoding)));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> closer(converter, iconv_close);
  reading.context().admit(3.0 * static_cast<double>(bytes.size()));
  std::string text;
  std::array<char, 16384> buffer;
  char* in = bytes.data();
  for (std::size_t left = bytes.size(); left > 0; reading.pulse(buffer.size())) {
    char* out = buffer.data();
    std::size_t room = buffer.size();
    const bool failed = iconv(converter, &in, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
    text.append(buffer.data(), out);
    if (failed) {
      fail_after(text, name, fmt::format("this is not {} text; save it as UTF-8", encoding),
                 reading);
    }
  }
  return text;
}

void refuse_nul(std::string_view text, const std::string& name, Reading& reading) {
  const std::size_t nul = text.find('\0');
  if (nul == std::string_view::npos) return;
  fail_after(text.substr(0, nul), name, "there is a zero byte, so this is not a text file",
             reading);
}

bool holds_utf8_sequence(std::string_view bytes) {
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (!is_ascii(bytes[at]) && first_code_point(bytes.substr(at)).length > 0) return true;
  }
  return false;
}

// Whether the bytes are text in this encoding.
bool is_encoded_in(std::string& bytes, const char* encoding, const std::string& name,
                   const numeric::Context& context) {
  try {
    Reading trial(context);
    converted(bytes, encoding, name, trial);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

std::string as_utf8(std::string bytes, const std::string& name, Reading& reading, CodePages pages) {
  if (const std::string wide = wide_encoding(bytes); !wide.empty()) {
    return converted(bytes, wide, name, reading);
  }
  if (const std::string declared = declared_encoding(bytes); !declared.empty()) {
    return converted(bytes, declared, name, reading);
  }
  const std::size_t valid = valid_utf8_length(bytes);
  if (valid == bytes.size()) return bytes;
  refuse_nul(bytes, name, reading);
  const std::string_view good = std::string_view(bytes).substr(0, valid);
  const bool mixed = holds_utf8_sequence(bytes);
  if (pages == CodePages::east_asian_too &&
      (mixed || !is_encoded_in(bytes, "WINDOWS-1252", name, reading.context()))) {
    // The strictest come first.
    for (const char* page : {"GB2312", "CP932", "GB18030", "CP949", "BIG5", "EUC-JP"}) {
      if (!is_encoded_in(bytes, page, name, reading.context())) continue;
      reading.note(fmt::format("{}: not UTF-8, so it is read as {}", name, page));
      return converted(bytes, page, name, reading);
    }
  }
  if (mixed) {
    fail_after(good, name, "the file mixes UTF-8 with another encoding; save it as UTF-8", reading);
  }
  reading.note(name + ": not UTF-8, so it is read as Windows-1252");
  return converted(bytes, "WINDOWS-1252", name, reading);
}

// CR LF, a lone CR, and the CR CR LF of a file converted twice, are each one line end.
void normalise_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] != '\r') {
      text[kept++] = text[at];
    } else if (text[at + 1] != '\n' && text.compare(at, 3, "\r\r\n") != 0) {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

// Of text that was pasted with its Markdown fence. The lines keep their numbers.
void remove_fence(std::string& text) {
  if (!text.starts_with("```")) return;
  const std::size_t close = text.rfind("\n```");
  if (close == text.npos || trim(std::string_view(text).substr(close)) != "```") return;
  text.resize(close + 1);
  text.erase(0, text.find('\n'));
}

// U+0300 to U+033F, the combining accents of Latin letters, begin with this byte.
void note_loose_accents(const Source& source, Reading& reading) {
  const std::size_t at = source.text().find('\xCC');
  if (at == std::string_view::npos) return;
  reading.note({&source, at},
               "an accent is stored apart from its letter (Unicode NFD); such a name matches only "
               "one stored the same way");
}

}  // namespace

std::unique_ptr<Source> decode(std::string bytes, const std::string& name, Reading& reading,
                               CodePages pages) {
  const std::string shown = printable(name);
  if (is_gzip(bytes)) bytes = gunzip(bytes, shown, reading);
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    reading.fail(shown, "this is a workbook or an archive; save it as CSV, or unpack it");
  }
  std::string text = as_utf8(std::move(bytes), shown, reading, pages);
  if (text.size() > largest_file) reading.fail(shown, "its text is larger than the limit of 2 GB");
  refuse_nul(text, shown, reading);
  if (text.starts_with(utf8_mark)) text.erase(0, utf8_mark.size());
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS.
  normalise_line_ends(text);
  remove_fence(text);
  if (trim_front(text).empty()) reading.fail(shown, "it is empty; check the step that wrote it");
  auto source = std::make_unique<Source>(name, std::move(text));
  note_loose_accents(*source, reading);
  return source;
}

std::unique_ptr<Source> load(const std::string& path, Reading& reading, CodePages pages) {
  const std::string name = file_name_of(path);
  reading.context().report("reading " + name);
  return decode(read_bytes(path, reading), name, reading, pages);
}

}  // namespace multicut::formats
