#include "expand/prelude_index.h"

namespace wye {
namespace {

// What the checker asks for though the program may never name it.
constexpr std::string_view implied_names =
    "Option Result PhantomData Range RangeInclusive RangeFrom RangeTo RangeToInclusive RangeFull CStr "
    "from_bytes_with_nul_unchecked as_bytes into_iter next description";

constexpr std::string_view indent = "    ";

bool is_word_character(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

// Takes the next word off `text`, or gives none at its end.
std::string_view take_word(std::string_view& text) {
    size_t begin = 0;
    while (begin < text.size() && !is_word_character(text[begin])) ++begin;
    size_t end = begin;
    while (end < text.size() && is_word_character(text[end])) ++end;
    const std::string_view word = text.substr(begin, end - begin);
    text.remove_prefix(end);
    return word;
}

// The name under which the item on this line is looked up, or none for an `impl`, a `mod`, a `use` or a comment.
std::string_view declared_name(std::string_view line) {
    if (line.starts_with("//")) return {};
    bool is_next = false;
    for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
        if (word == "impl" || word == "mod" || word == "use") break;
        if (word == "overloads") return take_word(line);
        const bool is_keyword = word == "fn" || word == "const" || word == "struct" || word == "enum" || word == "type";
        if (is_next && !is_keyword && word != "unsafe" && !line.starts_with('#')) return word;
        is_next = is_next || is_keyword;
    }
    return {};
}

bool starts_member(std::string_view line) {
    return line.starts_with(indent) && line[indent.size()] != ' ' && line[indent.size()] != '}';
}

// The struct or enum that an `impl` is for, or none for a built-in type or a parameter.
std::string_view subject_name(std::string_view line) {
    size_t at = std::string_view("impl").size();
    for (int depth = 0; depth > 0 || line[at] != ' '; ++at) depth += line[at] == '<' ? 1 : line[at] == '>' ? -1 : 0;
    line.remove_prefix(at + 1);
    if (line[0] < 'A' || line[0] > 'Z' || !is_word_character(line[1])) return {};
    return take_word(line);
}

class PreludeIndex {
public:
    explicit PreludeIndex(Session& session) : session_(session), is_used_(session.names.size(), true) {}

    void read(FileId id) {
        const SourceFile& file = session_.sources[id];
        const std::string_view text = file.text;
        for (size_t begin = 0, end = 0; begin < text.size(); begin = end) {
            end = std::min(text.find('\n', begin), text.size() - 1) + 1;
            const Span span{file.base + static_cast<uint32_t>(begin), file.base + static_cast<uint32_t>(end)};
            read_line(text.substr(begin, end - begin), span);
        }
    }

    std::vector<Span> finish() {
        use_words(implied_names);
        for (bool has_grown = true; has_grown;) {
            has_grown = false;
            for (Entry& entry : entries_) {
                if (entry.is_kept || !is_used(entry.name) || !is_used(entry.subject)) continue;
                entry.is_kept = has_grown = true;
                if (entry.name) use_words(session_.sources.text(entry.span));
            }
        }
        std::vector<Span> unused;
        for (const Entry& entry : entries_) {
            if (entry.is_kept) continue;
            if (unused.empty() || unused.back().end != entry.span.begin) unused.push_back(entry.span);
            unused.back().end = entry.span.end;
        }
        return unused;
    }

private:
    // The lines of one item. They are kept if its name is used, and for a member also the `impl`'s subject.
    struct Entry {
        Span span;
        NameId name;
        NameId subject;
        bool is_kept = false;
    };

    NameId intern(std::string_view word) { return word.empty() ? NameId{} : session_.names.intern(word); }
    bool is_used(NameId name) const { return name.index < is_used_.size() && is_used_[name.index]; }

    void use_words(std::string_view text) {
        for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) {
            const NameId name = intern(word);
            if (name.index >= is_used_.size()) is_used_.resize(session_.names.size());
            is_used_[name.index] = true;
        }
    }

    void read_line(std::string_view line, Span span) {
        if (line.starts_with("impl")) {
            is_in_impl_ = true;
            entries_.push_back({span, {}, subject_ = intern(subject_name(line))});
        } else if (is_in_impl_ && line[0] == '}') {
            is_in_impl_ = false;
            entries_.push_back({span, {}, subject_});
        } else if (is_in_impl_ && starts_member(line)) {
            entries_.push_back({span, intern(declared_name(line.substr(indent.size()))), subject_});
        } else if (line[0] == ' ' || line[0] == '}' || line[0] == '\n') {
            entries_.back().span.end = span.end;
        } else {
            // Attributes on lines of their own go with the item below them.
            if (std::exchange(is_after_attribute_, line.ends_with("]\n"))) {
                span.begin = entries_.back().span.begin;
                entries_.pop_back();
            }
            entries_.push_back({span, intern(declared_name(line)), {}});
        }
    }

    Session& session_;
    std::vector<bool> is_used_;
    std::vector<Entry> entries_;
    NameId subject_;
    bool is_in_impl_ = false;
    bool is_after_attribute_ = false;
};

} // namespace

std::vector<Span> find_unused_prelude(Session& session, std::span<const FileId> files) {
    PreludeIndex index(session);
    for (const FileId file : files) index.read(file);
    return index.finish();
}

std::vector<std::string_view> public_member_names(std::string_view impl) {
    std::vector<std::string_view> names;
    for (size_t end = impl.find('\n'); end != std::string_view::npos; end = impl.find('\n')) {
        const std::string_view line = impl.substr(0, end + 1);
        if (starts_member(line) && line.find("pub ") != std::string_view::npos) names.push_back(declared_name(line));
        impl.remove_prefix(end + 1);
    }
    return names;
}

} // namespace wye
