#include "expand/macros/transcriber.h"

namespace wye::macros {
namespace {

class Transcriber {
public:
    Transcriber(Session& session, Passages& passages, const Match& match, const Arguments& arguments, NameId definition,
                NameId dollar_crate)
        : session_(session), passages_(passages), match_(match), call_(arguments.call),
          body_(session, *match.rule->body_tokens), input_(session, arguments.tokens),
          writer_(session, arguments.tokens.file), hygiene_{session.sources.add(
                                                                Expansion{arguments.call, arguments.macro}),
                                                            session.names.new_mark(), definition},
          dollar_crate_(dollar_crate) {}

    Passage* run() {
        if (!write(match_.rule->body) || !passages_.spend(pieces_written_, call_)) return nullptr;
        const uint32_t closer = match_.rule->body_range.end - 1;
        return passages_.can_afford(2 * writer_.cost(), call_) ? passages_.add(writer_, source_of({closer, closer + 1}))
                                                               : nullptr;
    }

private:
    Spelling source_of(TokenRange tokens) const { return {body_.span(tokens), hygiene_.expansion}; }

    bool refuse(const Piece& piece, std::string message) {
        session_.diagnostics.add(Code::E0018, call_, std::move(message))
            .also(body_.span(piece.tokens), "here in the macro");
        return false;
    }

    std::string_view name_of(const Piece& piece, uint32_t variable) const {
        for (const Piece& inner : piece.pieces) {
            if (std::ranges::binary_search(inner.variables, variable)) return name_of(inner, variable);
        }
        return body_.text(piece.tokens.first + 1);
    }

    // Which node of the binding's tree the present rounds have led to.
    uint32_t node_of(const Binding& binding) const {
        uint32_t node = 0;
        for (size_t level = 0; level < std::min(rounds_.size(), binding.starts.size()); ++level) {
            node = binding.starts[level][node] + rounds_[level];
        }
        return node;
    }

    bool write(const std::vector<Piece>& pieces) {
        for (const Piece& piece : pieces) {
            pieces_written_ += 1 + piece.variables.size() / 4;
            if (!write(piece) || !passages_.can_afford(pieces_written_ + writer_.cost(), call_)) return false;
        }
        return true;
    }

    bool write(const Piece& piece) {
        switch (piece.kind) {
        case Piece::Kind::Tokens: writer_.copy(body_.list, piece.tokens, hygiene_); break;
        case Piece::Kind::Crate:
            writer_.write(TokenKind::PathKeyword, "$crate", source_of(piece.tokens)).value = dollar_crate_.index;
            break;
        case Piece::Kind::Variable: return write_variable(piece);
        case Piece::Kind::Repetition: return write_repetition(piece);
        }
        return true;
    }

    bool write_variable(const Piece& piece) {
        const Binding& binding = match_.bindings[piece.variables[0]];
        if (binding.starts.size() > rounds_.size()) {
            return refuse(piece, fmt::format("`${}` repeats, so it belongs inside `$(...)*`",
                                             body_.text(piece.tokens.first + 1)));
        }
        TokenRange tokens = binding.fragments[node_of(binding)];
        const Fragment fragment = match_.rule->variables[piece.variables[0]].fragment;
        if (fragment == Fragment::Tt || fragment == Fragment::Ident || fragment == Fragment::Lifetime) {
            writer_.copy(input_.list, tokens);
            return true;
        }
        const Fragment earlier = input_[tokens.first].fragment;
        const bool is_same = earlier == fragment || (fragment == Fragment::Path && earlier == Fragment::Ty);
        if (!tokens.empty() && is_same && input_.after_tree(tokens.first) == tokens.end)
            tokens = input_.inside(tokens.first);
        writer_.open(fragment, source_of(piece.tokens));
        writer_.copy(input_.list, tokens);
        writer_.close(source_of(piece.tokens));
        return true;
    }

    bool write_repetition(const Piece& piece) {
        const size_t level = rounds_.size();
        std::optional<uint32_t> count;
        uint32_t counted = 0;
        for (const uint32_t variable : piece.variables) {
            const Binding& binding = match_.bindings[variable];
            if (binding.starts.size() <= level) continue;
            const uint32_t node = node_of(binding);
            const std::vector<uint32_t>& starts = binding.starts[level];
            const uint32_t own =
                (node + 1 < starts.size() ? starts[node + 1] : binding.level_size(level + 1)) - starts[node];
            if (count && own != *count) {
                return refuse(piece, fmt::format("`${}` and `${}` repeat together, but matched {} and {} times",
                                                 name_of(piece, counted), name_of(piece, variable), *count, own));
            }
            count = own;
            counted = variable;
        }
        if (!count) return refuse(piece, "this repetition holds no variable that repeats");
        if (*count == 0 && piece.needs_one) return refuse(piece, "this repetition needs at least one round");
        for (rounds_.push_back(0); rounds_.back() < *count; ++rounds_.back()) {
            if (rounds_.back() > 0) writer_.copy(body_.list, piece.separator, hygiene_);
            if (!write(piece.pieces)) return false;
        }
        rounds_.pop_back();
        return true;
    }

    Session& session_;
    Passages& passages_;
    const Match& match_;
    Span call_;
    TokenTrees body_;
    TokenTrees input_;
    TokenWriter writer_;
    Hygiene hygiene_;
    NameId dollar_crate_;
    std::vector<uint32_t> rounds_; // of each repetition that is being written
    size_t pieces_written_ = 0;
};

} // namespace

Passage* transcribe(Session& session, Passages& passages, const Match& match, const Arguments& arguments,
                    NameId definition, NameId dollar_crate) {
    return Transcriber(session, passages, match, arguments, definition, dollar_crate).run();
}

} // namespace wye::macros
