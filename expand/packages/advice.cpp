#include "expand/packages/advice.h"

#include "expand/packages/words.h"

namespace wye::packages {
namespace {

// The features that the attributes at each `marker` test. This is for a help line, so the bare text will do.
std::set<std::string> features_at(std::string_view source, std::string_view marker) {
    std::set<std::string> names;
    for (size_t done = 0, at = 0; (at = source.find(marker, done)) != std::string_view::npos; done = at + 1) {
        std::string_view before = source.substr(done, at - done);
        // An inner attribute ends at its own bracket, and the outer ones of an item reach back to the item before.
        before.remove_prefix(before.find_last_of(marker.starts_with("extern") ? ";}!" : "]") + 1);
        if (marker.starts_with("extern")) before.remove_prefix(std::min(before.find("#["), before.size()));
        const std::vector<std::string_view> parts = split(before, "\"");
        for (size_t index = 1; index < parts.size(); ++index) {
            const std::string_view key = trimmed(parts[index - 1]);
            if (key.ends_with("feature =") || key.ends_with("feature=")) names.emplace(parts[index]);
        }
    }
    return names;
}

// "std", "use_std", "with-alloc"
bool sounds_like_std(std::string_view feature) {
    const std::vector<std::string_view> words = split(feature, "-_");
    return words[0] != "no" && (words.back() == "std" || words.back() == "alloc");
}

} // namespace

class Adviser::Trace {
public:
    explicit Trace(const Adviser& adviser) : adviser_(adviser) {}

    void turn_off(const Node& node, const std::string& feature) {
        if (!seen_features_.emplace(&node, feature).second) return;
        if (&node == &adviser_.activation_.root()) {
            if (adviser_.choice_.all_features) return add_step("leave out `--all-features`");
            if (feature == "default" && !adviser_.choice_.no_default_features) add_step("pass `--no-default-features`");
        }
        turn_off_items(node, false, [&](const FeatureItem& item) {
            return item.dependency.empty() ? item.feature == feature
                                           : item.dependency == feature && !item.feature.empty() && !item.is_weak;
        });
        for (const auto [owner, edge] : uses_of(*node.package)) {
            const Dependency& dependency = *edge->dependency;
            if (feature == "default" && dependency.uses_default_features) {
                edit({owner, edge}, "set `default-features = false` on", dependency.defaults_span);
            }
            for (const Text& named : dependency.features) {
                if (named.text != feature) continue;
                edit({owner, edge}, fmt::format("remove `{}` from the features of", feature), named.span);
            }
            turn_off_items(*owner, false, [&](const FeatureItem& item) {
                return item.dependency == dependency.name && item.feature == feature;
            });
        }
    }

    void leave_out(const Package& package) {
        if (!seen_packages_.insert(&package).second) return;
        for (const EdgeOf use : uses_of(package)) {
            if (use.edge->role == Role::Needed) cut(use);
        }
    }

    void cut(EdgeOf use) {
        const Dependency& dependency = *use.edge->dependency;
        if (dependency.is_optional) {
            turn_off_items(*use.owner, true, [&](const FeatureItem& item) {
                return item.dependency == dependency.name && !item.is_weak;
            });
        } else if (use.owner->package->is_published) {
            leave_out(*use.owner->package);
        } else {
            removes_dependency_ = true;
            add_step(fmt::format("do without `{}` in `{}`, which always asks for it", dependency.name,
                                 adviser_.documents_.path_of(dependency.span)));
        }
    }

    std::string steps() const { return joined(steps_, ", and "); }

    std::string switches() const {
        if (removes_dependency_ || switches_.empty()) return "";
        return fmt::format("turn off the feature {}: {}", joined(switches_, " and "), steps());
    }

private:
    std::vector<EdgeOf> uses_of(const Package& package) const {
        std::vector<EdgeOf> uses;
        for (auto [at, end] = adviser_.users_.equal_range(&package); at != end; ++at) uses.push_back(at->second);
        return uses;
    }

    void add_step(std::string step) {
        if (std::ranges::count(steps_, step) == 0) steps_.push_back(std::move(step));
    }

    void turn_off_items(const Node& node, bool is_switch, const std::function<bool(const FeatureItem&)>& is_cause) {
        for (const FeatureItem& item : adviser_.asked_) {
            if (&node != &adviser_.activation_.root() || !is_cause(item)) continue;
            add_step(fmt::format("leave `{}{}{}` out of `--features`", item.dependency,
                                 item.dependency.empty() ? "" : "/", item.feature));
        }
        for (const std::string& feature : node.features) {
            if (std::ranges::none_of(node.package->features.at(feature), is_cause)) continue;
            if (is_switch) name_switch(node, feature);
            turn_off(node, feature);
        }
    }

    // The feature that is named after the dependency says less than one that turns it on.
    void name_switch(const Node& node, const std::string& feature) {
        std::string name = feature;
        if (std::ranges::count(node.package->dependencies, feature, &Dependency::name) != 0) {
            for (const std::string& other : node.features) {
                if (other == "default") continue;
                if (std::ranges::count(node.package->features.at(other), feature, &FeatureItem::feature) != 0)
                    name = other;
            }
        }
        const std::string text = fmt::format("`{}` of `{}`", name, node.package->name);
        if (std::ranges::count(switches_, text) == 0) switches_.push_back(text);
    }

    void edit(EdgeOf use, std::string_view action, Span place) {
        if (use.owner->package->is_published) return cut(use);
        add_step(
            fmt::format("{} `{}` in `{}`", action, use.edge->dependency->name, adviser_.documents_.path_of(place)));
    }

    const Adviser& adviser_;
    std::vector<std::string> steps_;
    std::vector<std::string> switches_; // the features that bring in an optional dependency on the way
    bool removes_dependency_ = false;
    std::set<std::pair<const Node*, std::string>> seen_features_;
    std::set<const Package*> seen_packages_;
};

std::string Adviser::way_to_leave_out(const Package& package) const {
    Trace trace(*this);
    trace.leave_out(package);
    return trace.switches();
}

std::string Adviser::way_to_cut(EdgeOf use) const {
    Trace trace(*this);
    trace.cut(use);
    return trace.switches();
}

std::string Adviser::way_around_std(const Node& node, std::string_view source) const {
    const Package& package = *node.package;
    if (package.features.empty()) return way_to_leave_out(package);
    const std::set<std::string> at_no_std = features_at(source, "no_std)");
    std::set<std::string> suspects = at_no_std;
    suspects.merge(features_at(source, "extern crate std"));
    suspects.merge(features_at(source, "extern crate alloc"));

    Trace trace(*this);
    std::vector<std::string> culprits;
    for (const std::string& feature : node.features) {
        if (feature.starts_with("no") || (!suspects.contains(feature) && !sounds_like_std(feature))) continue;
        culprits.push_back(feature);
        trace.turn_off(node, feature);
    }
    if (!culprits.empty()) {
        return fmt::format("turn off the feature{} {} of `{}`: {}", culprits.size() == 1 ? "" : "s", listed(culprits),
                           package.name, trace.steps());
    }
    for (const std::string& feature : at_no_std) {
        if (node.features.contains(feature) || !package.features.contains(feature)) continue;
        if (feature.starts_with("no") || feature.starts_with("core")) {
            return fmt::format("turn on the feature `{}` of `{}`", feature, package.name);
        }
    }
    return way_to_leave_out(package);
}

} // namespace wye::packages
