#include "expand/stringify.h"

namespace wye {
namespace {

class Stringifier {
public:
    explicit Stringifier(const TokenTrees& trees) : trees_(trees) {}

    void sequence(TokenRange range) {
        for (uint32_t at = range.first; at < range.end;) {
            const uint32_t next = trees_.after_tree(at);
            tree({at, next});
            if (next < range.end && is_apart(next) && takes_space(at, next)) out += ' ';
            at = next;
        }
    }

    std::string out;

private:
    using enum TokenKind;

    void tree(TokenRange range) {
        const uint32_t at = range.first;
        if (!is_opener(trees_.kind(at))) {
            for (uint32_t piece = at; piece < range.end && (piece == at || trees_.kind(at) != Else); ++piece)
                out += trees_.text(piece);
            return;
        }
        const TokenRange inside = trees_.inside(at);
        if (is_invisible(trees_.kind(at))) return sequence(inside);
        const std::string_view padding = trees_.kind(at) == OpenBrace && !inside.empty() && is_apart(at + 1) ? " " : "";
        out.append(trees_.text(at)).append(padding);
        sequence(inside);
        out.append(padding).append(trees_.text(inside.end));
    }

    bool is_apart(uint32_t next) const {
        return trees_[next - 1].span.end != trees_[next].span.begin || is_invisible(trees_.kind(next - 1)) ||
               is_invisible(trees_.kind(next));
    }

    bool is_punctuation(uint32_t at) const { return trees_.kind(at) >= Comma; }

    bool takes_space(uint32_t at, uint32_t next) const {
        const TokenKind left = trees_.kind(at);
        const TokenKind right = trees_.kind(next);
        if (left == Dot && !is_punctuation(next)) return false;
        if (left == Dollar && trees_.is_word(next)) return false;
        if (!is_punctuation(at) && (right == Comma || right == Semicolon || right == Dot)) return false;
        if (right == OpenParen && (left == Name || left == Fn || left == Pub || trees_.text(at) == "Self"))
            return false;
        return left != Hash || right != OpenBracket;
    }

    const TokenTrees& trees_;
};

} // namespace

std::string stringified(const TokenTrees& trees, TokenRange range) {
    Stringifier stringifier(trees);
    stringifier.sequence(range);
    return std::move(stringifier.out);
}

} // namespace wye
