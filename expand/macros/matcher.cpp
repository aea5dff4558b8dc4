#include "expand/macros/matcher.h"

#include <utility>

#include "expand/macros/fragments.h"

namespace wye::macros {
namespace {

// What a parse costs beside its tokens, in steps of the budget.
constexpr size_t steps_per_fragment = 4;

// Follows every way through a matcher at once, so it reads each token once.
class Matcher {
public:
    enum class Outcome : uint8_t { Matched, Missed, Failed };

    Matcher(Session& session, Passages& passages, const Rules& rules, const Arguments& arguments)
        : session_(session), passages_(passages), arguments_(arguments), definition_(session, *rules.tokens),
          input_(session, arguments.tokens), range_(input_.inside(arguments.opener)) {}

    Outcome run(const Rule& rule) {
        rule_ = &rule;
        events_.resize(1);
        reached_.assign(rule.matcher.size(), 0);
        round_ = 0;
        advanced_.assign(1, {});
        for (at_ = range_.first;;) {
            if (!passages_.spend(settle(), arguments_.call)) return Outcome::Failed;
            if (at_ == range_.end) {
                const auto accepted = std::ranges::find(threads_, rule.matcher.size() - 1, &Thread::step);
                if (accepted == threads_.end()) return miss();
                latest_event_ = accepted->event;
                return Outcome::Matched;
            }
            if (!advance()) return Outcome::Failed;
            if (advanced_.empty()) return miss();
        }
    }

    Match result() const {
        std::vector<uint32_t> events;
        for (uint32_t index = latest_event_; index != 0; index = events_[index].earlier) events.push_back(index);
        Match match{rule_, std::vector<Binding>(rule_->variables.size())};
        for (size_t index = 0; index < match.bindings.size(); ++index) {
            match.bindings[index].starts.resize(rule_->variables[index].depth);
        }
        for (; !events.empty(); events.pop_back()) {
            const Event& event = events_[events.back()];
            const Step& step = rule_->matcher[event.step];
            if (step.kind == Step::Kind::Variable) match.bindings[step.operand].fragments.push_back(event.tokens);
            for (uint32_t variable = step.operand; variable < step.end; ++variable) {
                Binding& binding = match.bindings[variable];
                binding.starts[step.depth].push_back(binding.level_size(step.depth + 1));
            }
        }
        return match;
    }

    // Of the rule that went furthest.
    void report_miss() const {
        const bool is_at_end = furthest_.at == range_.end;
        if (input_[furthest_.at].has_error) return;
        const TokenKind found = input_.kind(furthest_.at);
        const std::string what = is_opener(found) && is_invisible(found)
                                     ? std::string(describe(input_[furthest_.at].fragment))
                                     : fmt::format("`{}`", input_.text(furthest_.at).substr(0, 40));
        Diagnostic& error = session_.diagnostics.add(
            Code::E0018, input_[furthest_.at].span,
            is_at_end ? fmt::format("this call of `{}!` ends too soon", arguments_.macro)
                      : fmt::format("no rule of `{}!` expects {} here", arguments_.macro, what));
        if (furthest_.wanted.begin != 0) error.also(furthest_.wanted, "the nearest rule expects this");
        if (is_invisible(found))
            error.note("what another macro has matched stays whole, unless it was a `tt`, an `ident` or a `lifetime`");
    }

private:
    struct Thread {
        uint32_t step = 0;
        uint32_t event = 0; // the latest; threads share those from before they parted
    };
    struct Event {
        uint32_t earlier = 0;
        uint32_t step = 0; // a Variable or an Enter
        TokenRange tokens;
    };

    Thread after_event(Thread thread, TokenRange tokens) {
        events_.push_back({thread.event, thread.step, tokens});
        return {thread.step + 1, static_cast<uint32_t>(events_.size() - 1)};
    }

    // Runs each thread up to a step that needs input, and gives the number of steps.
    size_t settle() {
        size_t steps = 0;
        threads_.clear();
        for (++round_; !advanced_.empty(); ++steps) {
            const Thread thread = advanced_.back();
            advanced_.pop_back();
            if (std::exchange(reached_[thread.step], round_) == round_) continue;
            const Step& step = rule_->matcher[thread.step];
            switch (step.kind) {
            case Step::Kind::Enter:
                advanced_.push_back(after_event(thread, {}));
                steps += step.end - step.operand;
                break;
            case Step::Kind::Fork: advanced_.push_back({thread.step + 1, thread.event}); [[fallthrough]];
            case Step::Kind::Jump: advanced_.push_back({step.operand, thread.event}); break;
            case Step::Kind::Token:
            case Step::Kind::Variable:
            case Step::Kind::Accept: threads_.push_back(thread); break;
            }
        }
        return 1 + steps / 4;
    }

    bool is_next(uint32_t expected) const {
        const TokenKind kind = definition_.kind(expected);
        if (is_invisible(kind) || is_invisible(input_.kind(at_))) return false;
        // Only their kinds tell `>` from the start of `>=`.
        if (kind >= TokenKind::Greater && kind <= TokenKind::GreaterBeforeGreaterEqual) return kind == input_.kind(at_);
        if (kind == TokenKind::Less && definition_.after_tree(expected) - expected != input_.after_tree(at_) - at_)
            return false;
        return definition_.text(expected) == input_.text(at_);
    }

    // Takes one token or one fragment. False after an error.
    bool advance() {
        const Thread* binder = nullptr;
        size_t binders = 0;
        for (const Thread& thread : threads_) {
            const Step& step = rule_->matcher[thread.step];
            if (step.kind == Step::Kind::Token && is_next(step.operand)) {
                advanced_.push_back({thread.step + 1, thread.event});
            } else if (step.kind == Step::Kind::Variable && may_start(rule_->variables[step.operand], input_, at_)) {
                binder = &thread;
                ++binders;
            }
        }
        if (binder == nullptr) {
            if (!advanced_.empty()) ++at_;
            return true;
        }
        const Variable& variable = rule_->variables[rule_->matcher[binder->step].operand];
        if (binders + advanced_.size() > 1) {
            session_.diagnostics
                .report(Code::E0018, input_[at_].span, "a rule of `{}!` could match this in two ways", arguments_.macro)
                .also(span_of(variable), "this is one")
                .note("a macro does not look ahead to choose");
            return false;
        }
        const std::optional<uint32_t> end = end_of_fragment(session_, variable, input_, at_);
        if (!end) return false;
        advanced_.push_back(after_event(*binder, {at_, *end}));
        const size_t length = *end - std::exchange(at_, *end);
        const bool was_parsed = variable.fragment != Fragment::Tt && variable.fragment != Fragment::Block && length > 1;
        return !was_parsed || passages_.spend(length + steps_per_fragment, arguments_.call);
    }

    Span span_of(const Variable& variable) const { return definition_.span({variable.name - 1, variable.name + 3}); }

    Outcome miss() {
        if (at_ <= furthest_.at) return Outcome::Missed;
        furthest_ = {at_, {}};
        for (const Thread& thread : threads_) {
            const Step& step = rule_->matcher[thread.step];
            if (step.kind == Step::Kind::Token) furthest_.wanted = definition_[step.operand].span;
            if (step.kind == Step::Kind::Variable) furthest_.wanted = span_of(rule_->variables[step.operand]);
        }
        return Outcome::Missed;
    }

    Session& session_;
    Passages& passages_;
    const Arguments& arguments_;
    TokenTrees definition_;
    TokenTrees input_;
    TokenRange range_;
    const Rule* rule_ = nullptr;
    uint32_t at_ = 0;
    uint32_t round_ = 0;
    uint32_t latest_event_ = 0;
    std::vector<Thread> threads_;
    std::vector<Thread> advanced_;
    std::vector<Event> events_;
    std::vector<uint32_t> reached_; // by step: the latest round that reached it
    struct {
        uint32_t at = 0;
        Span wanted;
    } furthest_;
};

} // namespace

std::optional<Match> match(Session& session, Passages& passages, const Rules& rules, const Arguments& arguments) {
    Matcher matcher(session, passages, rules, arguments);
    for (const Rule& rule : rules.rules) {
        const Matcher::Outcome outcome = matcher.run(rule);
        if (outcome == Matcher::Outcome::Matched) return matcher.result();
        if (outcome == Matcher::Outcome::Failed) return std::nullopt;
    }
    matcher.report_miss();
    return std::nullopt;
}

} // namespace wye::macros
