#include "expand/packages/packages.h"

#include "expand/cfg.h"
#include "expand/packages/graph_builder.h"
#include "expand/packages/versions.h"
#include "expand/packages/words.h"
#include "lexer/tokenize.h"

namespace wye::packages {
namespace {

// A key under `[target]`. The other kind is a triple such as "x86_64-unknown-linux-gnu", which is never C.
bool platform_holds(Session& session, const Text& key) {
    if (!key.text.starts_with("cfg(")) return false;
    SourceFile file;
    file.text = key.text;
    file.edition = Edition::Rust2015;
    const FileId id = session.sources.add(std::move(file));
    bool holds = false;
    try {
        throw_reported(session, [&] {
            const std::optional<TokenList> list = tokenize(session, id);
            if (!list || list->has_errors) return;
            holds = cfg_holds(session, {}, std::span(list->tokens).subspan(1, list->tokens.size() - 2), false);
            session.target_use.has_undecided_cfg = false; // this error may never be shown
        });
    } catch (Diagnostic& diagnostic) {
        if (diagnostic.code < Code::E0100) diagnostic.code = Code::E0120;
        diagnostic.primary = {key.span, ""};
        diagnostic.secondary.clear();
        throw;
    }
    return holds;
}

std::vector<std::string> feature_names(const PackageChoice& choice) {
    std::vector<std::string> names;
    for (const std::string& list : choice.features) {
        for (const std::string_view name : split(list, ", \t")) {
            if (!name.empty()) names.emplace_back(name);
        }
    }
    return names;
}

std::vector<FeatureItem> asked_features(const Package& package, const PackageChoice& choice) {
    std::vector<FeatureItem> items;
    for (const std::string& name : feature_names(choice)) {
        FeatureItem item = FeatureItem::parse({name, {}});
        if (item.feature.empty()) throw unknown_feature(package, name, {});
        if (item.dependency == package.name &&
            std::ranges::count(package.dependencies, package.name, &Dependency::name) == 0) {
            item.dependency.clear();
        }
        if (name != "default") check_feature_item(package, item);
        items.push_back(std::move(item));
    }
    return items;
}

std::vector<FeatureItem> with_defaults(std::vector<FeatureItem> items, const Package& package,
                                       const PackageChoice& choice) {
    for (const auto& [name, implied] : package.features) {
        if (choice.all_features || (name == "default" && !choice.no_default_features))
            items.push_back({"", name, false, {}});
    }
    return items;
}

// The first of its `required-features` that is off.
const Text* lacking_feature(const Activation& activation, const CrateRoot& program) {
    const Node& root = activation.root();
    for (const Text& required : program.required_features) {
        const FeatureItem item = FeatureItem::parse(required);
        const auto has_it = [&](const Edge& edge) {
            return edge.dependency->name == item.dependency && edge.target != nullptr && !edge.fault &&
                   activation[edge.target].features.contains(item.feature);
        };
        if (item.dependency.empty() ? !root.features.contains(item.feature)
                                    : std::ranges::none_of(root.edges, has_it)) {
            return &required;
        }
    }
    return nullptr;
}

std::vector<std::string> names_of(const std::vector<CrateRoot>& roots) {
    std::vector<std::string> names;
    names.reserve(roots.size());
    for (const CrateRoot& root : roots) names.push_back(root.name);
    return names;
}

// The first is to be built now. There are more only for `wants_every_crate`.
std::vector<CrateRoot> choose_roots(const Documents& documents, const Activation& activation,
                                    const PackageChoice& choice) {
    const Package& package = *activation.root().package;
    const Span header = package.header->key_span;
    const std::optional<CrateRoot> library = library_of(documents, package);
    if (choice.lib && library) return {*library};
    if (choice.lib) throw fault(Code::E0126, header, "`{}` has no library", package.name).help("create `src/lib.wye`");

    const std::vector<CrateRoot> programs = programs_of(documents, package);
    std::vector<CrateRoot> ready;
    std::ranges::copy_if(programs, std::back_inserter(ready),
                         [&](const CrateRoot& program) { return lacking_feature(activation, program) == nullptr; });
    Text wanted{choice.bin, header};
    if (wanted.text.empty()) {
        if (library && (ready.empty() || choice.wants_every_crate)) ready.insert(ready.begin(), *library);
        if (documents.session().options.tests && std::ranges::any_of(ready, &CrateRoot::is_tested)) {
            std::erase_if(ready, [](const CrateRoot& root) { return !root.is_tested; });
        }
        if (ready.size() == 1 || (choice.wants_every_crate && !ready.empty())) return ready;
        if (programs.empty()) {
            throw fault(Code::E0126, header, "`{}` has nothing to build", package.name)
                .help("create `src/main.wye` or `src/lib.wye`, or their `.rs` twins");
        }
        const std::optional<Text> preferred = text_at(package.header, "default-run");
        if (!preferred && !ready.empty()) {
            throw fault(Code::E0126, header, "`{}` has several programs", package.name)
                .help(fmt::format("choose one of {} with `--bin`", listed(names_of(ready))));
        }
        wanted = preferred.value_or(Text{programs[0].name, header});
    }
    const auto found = std::ranges::find(programs, wanted.text, &CrateRoot::name);
    if (found == programs.end()) {
        throw fault(Code::E0126, wanted.span, "`{}` has no program `{}`", package.name, wanted.text)
            .note(programs.empty() ? "it has none at all" : fmt::format("it has {}", listed(names_of(programs))));
    }
    if (const Text* feature = lacking_feature(activation, *found)) {
        throw fault(Code::E0126, feature->span, "`{}` needs the feature `{}`", found->name, feature->text)
            .help(fmt::format("pass `--features {}`", feature->text));
    }
    return {*found};
}

// One error for a crate, however many ask for it.
void explain_failures(Finder& finder, const Activation& activation, const Adviser& adviser,
                      std::vector<Diagnostic>& faults) {
    std::set<std::string> explained;
    bool has_asked_for_target = false;
    for (const EdgeOf failure : activation.failures()) {
        const Dependency& dependency = *failure.edge->dependency;
        if (failure.edge->fault) {
            if (failure.edge->fault->code == Code::E0605 && std::exchange(has_asked_for_target, true)) continue;
            faults.push_back(*failure.edge->fault);
        } else if (!explained.insert(dependency.package).second) {
            continue;
        } else if (!activation.candidates(failure).empty()) {
            faults.push_back(version_conflict(activation, failure));
        } else {
            faults.push_back(finder.missing(*failure.owner->package, dependency));
            const std::string way = adviser.way_to_cut(failure);
            if (!way.empty()) faults.back().help("or " + way);
        }
    }
}

PackagePlan make_plan(Documents& documents, const Path& manifest, const PackageChoice& choice,
                      std::vector<Diagnostic>& faults) {
    Session& session = documents.session();
    Manifests manifests(documents);
    const Workspace workspace = open_workspace(manifests, manifest, choice);
    const std::vector<FeatureItem> asked = asked_features(*workspace.chosen, choice);
    Finder finder(manifests, workspace, choice);
    std::map<const Text*, bool> platforms;
    const auto holds = [&](const Text& key) {
        if (!platforms.contains(&key)) platforms.emplace(&key, platform_holds(session, key));
        return platforms.at(&key);
    };
    Scope scope{&finder, &workspace, holds, session.options.tests};
    const Activation activation = choose_versions(manifests, scope, with_defaults(asked, *workspace.chosen, choice));
    const Adviser adviser(documents, activation, choice, asked);
    explain_failures(finder, activation, adviser, faults);

    const std::vector<CrateRoot> roots = choose_roots(documents, activation, choice);
    std::vector<std::string> later = names_of(roots);
    later.erase(later.begin());
    return {build_graph(documents, activation, adviser, roots[0], faults), roots[0].name, std::move(later)};
}

} // namespace
} // namespace wye::packages

namespace wye {

bool is_manifest(std::string_view path) { return path.substr(path.rfind('/') + 1) == manifest_name; }

std::optional<PackagePlan> plan_package(Session& session, const FileSystem& files, const std::string& manifest,
                                        const PackageChoice& choice) {
    packages::Documents documents(session, files);
    std::vector<Diagnostic> faults;
    try {
        PackagePlan plan = packages::make_plan(documents, manifest, choice, faults);
        if (faults.empty()) {
            session.sources = {}; // nothing points into the manifests now, and later passes take each source for code
            return plan;
        }
    } catch (const Diagnostic& diagnostic) {
        faults.push_back(diagnostic);
    }
    for (Diagnostic& fault : faults) session.diagnostics.add(fault.code, fault.primary.span, "") = std::move(fault);
    return std::nullopt;
}

CrateSpec lone_crate(const std::string& path, const PackageChoice& choice) {
    CrateSpec crate;
    crate.name = packages::Path(path).stem().string();
    crate.root_path = path;
    crate.edition = choice.edition.value_or(crate.edition);
    for (const std::string& name : packages::feature_names(choice)) crate.cfgs.push_back({"feature", name});
    return crate;
}

} // namespace wye
