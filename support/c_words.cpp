#include "support/c_words.h"

#include <algorithm>
#include <array>
#include <initializer_list>

namespace wye {
namespace {

#include "support/c_words.inc"

constexpr size_t sieve_size = 1U << 14U;

constexpr size_t sieve_slot(std::string_view word) {
    size_t hash = 0;
    for (const char letter : word) hash = (hash * 37 + static_cast<unsigned char>(letter)) % sieve_size;
    return hash;
}

// A filter with a bit set for every listed word, so that most other words need no search.
constexpr auto sieve = [] {
    std::array<bool, sieve_size> slots{};
    for (const std::string_view words : {language_words, library_words}) {
        for (size_t start = 0, at = 0; at < words.size(); ++at) {
            if (words[at] != ' ') continue;
            slots[sieve_slot(words.substr(start, at - start))] = true;
            start = at + 1;
        }
    }
    return slots;
}();

// A binary search in the text itself, which costs nothing to set up.
bool contains(std::string_view words, std::string_view word) {
    if (!sieve[sieve_slot(word)]) return false;
    while (!words.empty()) {
        const size_t start = words.size() < 2 ? 0 : words.rfind(' ', words.size() / 2 - 1) + 1;
        const size_t end = words.find(' ', start);
        const int order = word.compare(words.substr(start, end - start));
        if (order == 0) return true;
        words = order < 0 ? words.substr(0, start) : words.substr(end + 1);
    }
    return false;
}

bool strip_prefix(std::string_view& word, std::initializer_list<std::string_view> prefixes) {
    const auto* found = std::find_if(prefixes.begin(), prefixes.end(), [&](auto one) { return word.starts_with(one); });
    if (found != prefixes.end()) word.remove_prefix(found->size());
    return found != prefixes.end();
}

// INT8_MAX, UINT_FAST16_WIDTH, LONG_MIN and their like.
bool is_limit_macro(std::string_view word) {
    if (!strip_prefix(word, {"INT", "UINT", "SIZE", "SSIZE", "PTRDIFF", "SIG_ATOMIC", "WCHAR", "WINT", "CHAR", "SCHAR",
                             "UCHAR", "SHRT", "USHRT", "LONG", "ULONG", "LLONG", "ULLONG"}))
        return false;
    strip_prefix(word, {"_FAST", "_LEAST", "_LONG", "MAX", "PTR"});
    strip_prefix(word, {"8", "16", "24", "32", "64"});
    return word == "_MAX" || word == "_MIN" || word == "_C" || word == "_WIDTH";
}

bool is_capital(char letter) { return letter >= 'A' && letter <= 'Z'; }

} // namespace

CWord classify_c_word(std::string_view word) {
    if (word.size() > 1 && word[0] == '_' && (word[1] == '_' || is_capital(word[1]))) return CWord::Prefixed;
    const bool may_have_prefix = !word.empty() && (is_capital(word[0]) || word[0] == 'w');
    if (std::string_view rest = word; may_have_prefix && strip_prefix(rest, {"wye_", "WYE_", "FLT_", "DBL_", "LDBL_"}))
        return CWord::Prefixed;
    if ((may_have_prefix && is_limit_macro(word)) || contains(language_words, word)) return CWord::Reserved;
    return contains(library_words, word) ? CWord::Library : CWord::Free;
}

} // namespace wye
