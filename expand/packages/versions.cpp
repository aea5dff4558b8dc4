#include "expand/packages/versions.h"

namespace wye::packages {
namespace {

using Blame = std::set<const Package*>;
using Start = std::function<Activation()>;

// The problem is NP-complete. Each choice costs a step for each package, and some more of its own.
constexpr size_t max_search_steps = 2'000'000;
constexpr size_t steps_of_a_choice = 200;

// The packages whose choice can matter to a dependency: with all of these as they are, it fares the same.
Blame blame_for(const Activation& activation, EdgeOf at) {
    std::vector<const Package*> waiting{at.owner->package, at.edge->target};
    if (!at.edge->fault) {
        for (const Package* candidate : activation.candidates(at)) {
            waiting.push_back(activation.rival_of(*at.edge->dependency, *candidate));
        }
    }
    const auto users = activation.edges_by_target();
    Blame blame;
    while (!waiting.empty()) {
        const Package* package = waiting.back();
        waiting.pop_back();
        if (!blame.insert(package).second) continue;
        for (auto [use, end] = users.equal_range(package); use != end; ++use) {
            waiting.push_back(use->second.owner->package);
        }
    }
    return blame;
}

// If every candidate has a rival, the one option is null.
std::vector<const Package*> options_for(const Activation& activation, EdgeOf at) {
    std::vector<const Package*> options = activation.candidates(at);
    std::erase_if(options, [&](const Package* one) { return activation.rival_of(*at.edge->dependency, *one); });
    if (options.empty()) options.push_back(nullptr);
    return options;
}

// Takes the best version for each dependency in turn. After a failure it goes back to the last choice that is to
// blame, and starts again with the next version there.
class VersionSearch {
public:
    std::optional<Activation> run(const Start& start) {
        do {
            Activation activation = start();
            std::optional<Blame> blame = attempt(activation);
            if (!blame) return activation;
            back_up(activation, std::move(*blame));
        } while (!trail_.empty() && steps_ < max_search_steps);
        return std::nullopt;
    }

private:
    struct Decision {
        std::vector<const Package*> options;
        EdgeOf at = {};   // in the latest attempt
        Blame blame = {}; // for the options that failed
        size_t index = 0;
    };

    std::optional<Blame> attempt(Activation& activation) {
        for (size_t level = 0;; ++level) {
            steps_ += activation.nodes().size() + steps_of_a_choice;
            const std::vector<EdgeOf> failures = activation.failures();
            if (!failures.empty()) return blame_for(activation, failures[0]);
            const std::optional<EdgeOf> choice = activation.next_choice();
            if (!choice) return std::nullopt;
            if (level == trail_.size()) trail_.push_back({options_for(activation, *choice)});
            trail_[level].at = *choice;
            activation.choose(*choice, trail_[level].options[trail_[level].index]);
        }
    }

    void back_up(const Activation& activation, Blame blame) {
        for (; !trail_.empty(); trail_.pop_back()) {
            Decision& decision = trail_.back();
            if (!blame.contains(decision.options[decision.index])) continue;
            decision.blame.merge(blame);
            if (++decision.index < decision.options.size()) return;
            blame = blame_for(activation, decision.at);
            blame.merge(decision.blame);
        }
    }

    std::vector<Decision> trail_;
    size_t steps_ = 0;
};

// Cargo chooses for the whole workspace at once, so a dependency that this build leaves out can hold a version back.
// That counts here too, if all of those are present.
void settle_for_workspace(Manifests& manifests, Scope& scope) {
    std::vector<const Package*> members = members_of(manifests, scope.workspace->root);
    members.push_back(scope.workspace->chosen);
    std::erase_if(members, [](const Package* member) { return member->fault.has_value(); });
    std::ranges::stable_sort(members, {}, &Package::name); // the order in which Cargo settles ties
    Scope whole = scope;
    whole.is_for_lock = true;
    const std::optional<Activation> found = VersionSearch().run([&] {
        Activation activation(whole);
        for (const Package* member : members) {
            std::vector<FeatureItem> items;
            for (const auto& [name, implied] : member->features) items.push_back({"", name, false, {}});
            activation.add_member(*member, items);
        }
        activation.spread();
        return activation;
    });
    if (!found) return;
    for (const auto& [target, use] : found->edges_by_target()) scope.settled.emplace(use.edge->dependency, target);
}

} // namespace

Activation choose_versions(Manifests& manifests, Scope& scope, const std::vector<FeatureItem>& items) {
    const Start start = [&] {
        Activation activation(scope);
        activation.add_member(*scope.workspace->chosen, items);
        activation.spread();
        return activation;
    };
    if (start().next_choice()) settle_for_workspace(manifests, scope);
    for (const Reach reach : {Reach::Narrow, Reach::Wide}) {
        scope.reach = reach;
        if (std::optional<Activation> found = VersionSearch().run(start)) return std::move(*found);
        scope.settled.clear();
    }
    scope.reach = Reach::Narrow;
    Activation activation = start();
    while (const std::optional<EdgeOf> choice = activation.next_choice()) {
        activation.choose(*choice, options_for(activation, *choice)[0]);
    }
    return activation;
}

Diagnostic version_conflict(const Activation& activation, EdgeOf failure) {
    const Dependency& dependency = *failure.edge->dependency;
    const Package* rival = activation.rival_of(dependency, *activation.candidates(failure)[0]);
    Diagnostic result = fault(Code::E0125, dependency.span, "no version of `{}` here meets all that is asked of it",
                              dependency.package);
    result.label(fmt::format("this asks for `{}`", dependency.requirement.text()));
    const auto users = activation.edges_by_target();
    if (const auto [use, end] = users.equal_range(rival); use != end) {
        const Dependency& other = *use->second.edge->dependency;
        result.also(other.span,
                    fmt::format("this asks for `{}`, and has {}", other.requirement.text(), rival->version.text()));
    }
    return result.note(fmt::format("a program holds only one version {}.*", rival->version.series()))
        .help("loosen one of the requirements");
}

} // namespace wye::packages
