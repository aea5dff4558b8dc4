#include "expand/stringify.h"

namespace wye {
namespace {

// Text in boxes, whose spaces become line ends where it would pass the margin.
class WrappedText {
public:
    static constexpr int64_t step = 4;

    void word(std::string_view text) {
        parts_.push_back({Kind::Word, text});
        length_ += std::ssize(text);
    }
    void space(int64_t inset = 0) {
        measure();
        add_unmeasured({Kind::Space, " ", inset});
        ++length_;
    }
    // A braced box is indented, and breaks at all of its own spaces or at none.
    void open(bool is_braced) { add_unmeasured({Kind::Open, "", is_braced ? step : 0}); }
    void close() { add_unmeasured({Kind::Close, ""}); }

    std::string render() {
        measure();
        std::string out;
        std::vector<Box> boxes{{0, true, false}};
        int64_t room = margin;
        for (const Part& part : parts_) {
            const Box box = boxes.back();
            const bool fits = part.length <= room;
            if (part.kind == Kind::Open) boxes.push_back({box.inset + part.inset, !fits, part.inset != 0});
            if (part.kind == Kind::Close) boxes.pop_back();
            if (part.kind == Kind::Space && box.is_broken && (box.is_braced || !fits)) {
                out.append(1, '\n').append(static_cast<size_t>(box.inset + part.inset), ' ');
                room = std::max(margin - box.inset - part.inset, least_room);
            } else {
                out += part.text;
                room -= std::ssize(part.text);
            }
        }
        return out;
    }

private:
    static constexpr int64_t margin = 78;
    static constexpr int64_t least_room = 60;

    enum class Kind : uint8_t { Word, Space, Open, Close };
    struct Part {
        Kind kind = Kind::Word;
        std::string_view text;
        int64_t inset = 0;
        int64_t length = 0; // of the text from here to the next space that is outside what this starts
    };
    struct Box {
        int64_t inset = 0;
        bool is_broken = false;
        bool is_braced = false;
    };

    void add_unmeasured(Part part) {
        part.length = -length_;
        unmeasured_.push_back(parts_.size());
        parts_.push_back(part);
    }

    // Ends the latest space of the open box, and the boxes that have closed since.
    void measure() {
        for (int depth = 0; !unmeasured_.empty();) {
            Part& part = parts_[unmeasured_.back()];
            if (part.kind == Kind::Open && depth == 0) return;
            unmeasured_.pop_back();
            part.length += length_;
            depth += part.kind == Kind::Close ? 1 : part.kind == Kind::Open ? -1 : 0;
            if (part.kind == Kind::Space && depth == 0) return;
        }
    }

    std::vector<Part> parts_;
    std::vector<size_t> unmeasured_;
    int64_t length_ = 0;
};

class Stringifier {
public:
    Stringifier(const Sources& sources, const TokenTrees& trees) : sources_(sources), trees_(trees) {}

    void sequence(TokenRange range) {
        for (uint32_t at = range.first; at < range.end;) {
            const uint32_t next = trees_.after_tree(at);
            tree({at, next});
            if (next < range.end && is_apart(next - 1) && takes_space(at, next)) out.space();
            at = next;
        }
    }

    WrappedText out;

private:
    using enum TokenKind;

    void tree(TokenRange range) {
        const uint32_t at = range.first;
        if (!is_opener(trees_.kind(at))) return out.word(sources_.text(trees_.span(range)));
        const TokenRange inside = trees_.inside(at);
        const bool is_braced = trees_.kind(at) == OpenBrace;
        const bool is_padded = is_braced && !inside.empty() && is_apart(at);
        if (is_braced) out.open(true);
        if (trees_.is_group(at)) out.word(trees_.text(at));
        if (is_padded) out.space();
        out.open(false);
        sequence(inside);
        out.close();
        if (is_padded) out.space(-WrappedText::step);
        if (trees_.is_group(at)) out.word(trees_.text(inside.end));
        if (is_braced) out.close();
    }

    // From the next token. In a macro's body, only brackets keep the spacing that they were typed with.
    bool is_apart(uint32_t at) const {
        const TokenKind kind = trees_.kind(at);
        if (is_invisible(kind)) return true;
        const Span span = trees_[at].span;
        const Spelling typed = sources_.spelling(span);
        if (!typed.expansion) return span.end != trees_[at + 1].span.begin || is_invisible(trees_.kind(at + 1));
        if (!is_opener(kind) && !is_closer(kind)) return true;
        return sources_.text({typed.span.end, typed.span.end + 1}).find_first_of(" \t\n") == 0;
    }

    bool is_punctuation(uint32_t at) const { return trees_.kind(at) >= Comma; }

    bool takes_space(uint32_t at, uint32_t next) const {
        const TokenKind left = trees_.kind(at);
        const TokenKind right = trees_.kind(next);
        if (left == Dot && !is_punctuation(next)) return false;
        if (left == Dollar && trees_.is_word(next)) return false;
        if (trees_[next].kind == VariantDot && is_keyword(left)) return true;
        if (!is_punctuation(at) && (right == Comma || right == Semicolon || right == Dot)) return false;
        const bool is_call = (left == Name && (right == OpenParen || right == Bang)) ||
                             (right == OpenParen && (left == Fn || left == Pub || trees_.text(at) == "Self"));
        // Rust does not take a `$name:ident` for a name here.
        if (is_call)
            return sources_.spelling(trees_[at].span).expansion != sources_.spelling(trees_[next].span).expansion;
        return left != Hash || right != OpenBracket;
    }

    const Sources& sources_;
    const TokenTrees& trees_;
};

} // namespace

std::string stringified(const Sources& sources, const TokenTrees& trees, TokenRange range) {
    Stringifier stringifier(sources, trees);
    stringifier.sequence(range);
    return stringifier.out.render();
}

} // namespace wye
