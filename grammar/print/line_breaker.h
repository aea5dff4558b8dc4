// Text in nested groups. A group stays on one line if it fits, and otherwise takes all of its own breaks.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace wye {

class LineBreaker {
public:
    void text(std::string_view words);
    // Shown only if the group is broken.
    void trailing_comma() { add(Kind::TrailingComma, ","); }
    // A line break, or `flat` if the group fits.
    void soft_break(std::string_view flat = " ") { add(Kind::SoftBreak, flat); }
    // A line break only where the next element does not fit.
    void fill_break() { add(Kind::FillBreak, " "); }
    // Breaks every group around it too. It does nothing before the first text.
    void hard_break();

    void begin_group();
    void end_group();
    // These take effect only if the group is broken.
    void indent() { add(Kind::Indent); }
    void dedent() { add(Kind::Dedent); }

    bool empty() const { return pieces_.empty(); }
    std::string render(size_t width) const;
    std::string render_on_one_line() const;

private:
    enum class Kind : uint8_t { Text, TrailingComma, SoftBreak, FillBreak, HardBreak, Begin, End, Indent, Dedent };

    struct Piece {
        Kind kind = Kind::Text;
        bool must_break = false; // Begin
        uint32_t end_index = 0;  // Begin: the index of its End
        size_t start = 0;        // in text_; it ends where the next piece starts
    };

    void add(Kind kind, std::string_view flat = "");
    std::string_view text_of(size_t index) const;
    // The width from this piece up to the next place where a line can break.
    size_t width_to_break(size_t index) const;

    std::string text_;
    std::vector<Piece> pieces_;
    std::vector<uint32_t> open_groups_;
};

} // namespace wye
