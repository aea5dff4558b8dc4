#include "expand/packages/activation.h"

#include <algorithm>

namespace wye::packages {
namespace {

std::string series_of(const Package& package) { return package.name + ' ' + package.version.series(); }

} // namespace

Node& Activation::node_for(const Package& package) {
    Node*& node = by_package_[&package];
    if (node != nullptr) return *node;
    node = &nodes_.emplace_back();
    node->package = &package;
    for (const Dependency& dependency : package.dependencies) node->edges.push_back({&dependency});
    mark_stale(*node);
    return *node;
}

void Activation::mark_stale(Node& node) {
    if (!std::exchange(node.is_stale, true)) stale_.push_back(&node);
}

void Activation::add_member(const Package& package, const std::vector<FeatureItem>& items) {
    Node& node = node_for(package);
    node.is_member = true;
    for (const FeatureItem& item : items) turn_on(node, item);
}

// Decided on first use, so that the `cfg` of a dependency that is off needs no `--target`.
Role Activation::role_of(const Node& owner, Edge& edge) const {
    if (edge.role) return *edge.role;
    const Dependency& dependency = *edge.dependency;
    const bool is_dev = dependency.kind == Dependency::Kind::Dev;
    if (is_dev && !owner.is_member) return edge.role.emplace(Role::None);
    if (scope_->is_for_lock) return edge.role.emplace(Role::Needed);
    const bool is_build = dependency.kind == Dependency::Kind::Build;
    bool applies = !is_dev || scope_->has_tests;
    try {
        if (applies && dependency.platform) applies = scope_->platform_holds(*dependency.platform);
    } catch (const Diagnostic& diagnostic) {
        edge.fault = diagnostic;
    }
    if (applies && !is_build) return edge.role.emplace(Role::Needed);
    return edge.role.emplace(scope_->workspace->resolver == 1 ? Role::Unified : applies ? Role::Named : Role::None);
}

void Activation::turn_on(Node& node, const FeatureItem& first) {
    std::vector<FeatureItem> waiting{first};
    while (!waiting.empty()) {
        const FeatureItem item = std::move(waiting.back());
        waiting.pop_back();
        if (item.dependency.empty()) {
            const auto feature = node.package->features.find(item.feature);
            if (feature == node.package->features.end() || !node.features.insert(item.feature).second) continue;
            waiting.insert(waiting.end(), feature->second.begin(), feature->second.end());
            continue;
        }
        mark_stale(node);
        if (!item.feature.empty()) node.requests.emplace(item.dependency, item);
        if (item.is_weak && !scope_->is_for_lock) continue;
        node.enabled_dependencies.insert(item.dependency);
        if (item.feature.empty() || item.is_weak) continue;
        for (Edge& edge : node.edges) {
            const Dependency& dependency = *edge.dependency;
            if (dependency.name == item.dependency && dependency.is_optional && role_of(node, edge) != Role::None) {
                waiting.push_back({"", dependency.name, false, item.span});
            }
        }
    }
}

const std::vector<const Package*>& Activation::candidates(EdgeOf at) const {
    return scope_->finder->candidates(*at.owner->package, *at.edge->dependency, scope_->reach);
}

const Package* Activation::rival_of(const Dependency& dependency, const Package& candidate) const {
    if (dependency.folder || candidate.fault) return nullptr;
    const auto found = by_series_.find(series_of(candidate));
    return found != by_series_.end() && found->second != &candidate ? found->second : nullptr;
}

void Activation::link(Edge& edge, const Package* target) {
    edge.open_choices = 0;
    if (target == nullptr || rival_of(*edge.dependency, *target) != nullptr) {
        edge.is_unmet = true;
        return;
    }
    edge.target = target;
    edge.fault = target->fault;
    if (edge.fault) return;
    if (!edge.dependency->folder) by_series_.emplace(series_of(*target), target);
    node_for(*target);
}

void Activation::follow(Node& owner, Edge& edge) {
    const Dependency& dependency = *edge.dependency;
    if (dependency.is_optional && !owner.enabled_dependencies.contains(dependency.name)) return;
    if (role_of(owner, edge) < Role::Unified) return;
    if (!std::exchange(edge.is_active, true) && !edge.fault) {
        try {
            if (const auto settled = scope_->settled.find(&dependency); settled != scope_->settled.end()) {
                link(edge, settled->second);
            } else if (const auto& options = candidates({&owner, &edge}); options.size() < 2) {
                link(edge, options.empty() ? nullptr : options[0]);
            } else {
                edge.open_choices = options.size();
            }
        } catch (const Diagnostic& diagnostic) {
            edge.fault = diagnostic;
        }
    }
    if (edge.target == nullptr || edge.fault) return;

    std::vector<Text> wanted = dependency.features;
    if (dependency.uses_default_features) wanted.push_back({"default", dependency.span});
    for (auto [at, end] = owner.requests.equal_range(dependency.name); at != end; ++at) {
        wanted.push_back({at->second.feature, at->second.span});
    }
    for (const auto& [feature, span] : wanted) {
        if (!edge.fault && !feature.empty() && feature != "default" && !edge.target->features.contains(feature)) {
            edge.fault = unknown_feature(*edge.target, feature, span);
        }
        turn_on(node_for(*edge.target), {"", feature, false, span});
    }
}

void Activation::spread() {
    for (; !stale_.empty(); stale_.pop_front()) {
        Node& node = *stale_.front();
        node.is_stale = false;
        for (Edge& edge : node.edges) {
            follow(node, edge);
            if (edge.is_unmet || edge.fault) may_have_failures_ = true;
        }
    }
}

std::optional<EdgeOf> Activation::next_choice() const {
    std::optional<EdgeOf> best;
    for (const Node& node : nodes_) {
        for (const Edge& edge : node.edges) {
            if (edge.open_choices == 0) continue;
            if (!best || edge.open_choices < best->edge->open_choices) best = {&node, &edge};
        }
    }
    return best;
}

void Activation::choose(EdgeOf choice, const Package* target) {
    Node& owner = node_for(*choice.owner->package);
    link(owner.edges[static_cast<size_t>(choice.edge - owner.edges.data())], target);
    mark_stale(owner);
    spread();
}

std::vector<EdgeOf> Activation::failures() const {
    std::vector<EdgeOf> found;
    if (!may_have_failures_) return found;
    std::vector<const Node*> needed;
    std::set<const Node*> seen;
    const auto reach = [&](const Node& node) {
        if (seen.insert(&node).second) needed.push_back(&node);
    };
    for (const Node& node : nodes_) {
        if (node.is_member) reach(node);
    }
    for (size_t done = 0; done < needed.size();) {
        const Node* node = needed[done++];
        for (const Edge& edge : node->edges) {
            if (!edge.is_active || edge.role != Role::Needed) continue;
            if (edge.is_unmet || edge.fault) {
                found.push_back({node, &edge});
            } else if (edge.target != nullptr && (scope_->is_for_lock || !edge.target->is_procedural_macro)) {
                reach((*this)[edge.target]);
            }
        }
    }
    return found;
}

std::multimap<const Package*, EdgeOf> Activation::edges_by_target() const {
    std::multimap<const Package*, EdgeOf> edges;
    for (const Node& node : nodes_) {
        for (const Edge& edge : node.edges) {
            if (edge.target != nullptr) edges.emplace(edge.target, EdgeOf{&node, &edge});
        }
    }
    return edges;
}

} // namespace wye::packages
