#include "expand/packages/graph_builder.h"

#include "expand/packages/words.h"

namespace wye::packages {
namespace {

class GraphBuilder {
public:
    GraphBuilder(const Documents& documents, const Activation& activation, const Adviser& adviser,
                 const CrateRoot& root, std::vector<Diagnostic>& faults)
        : documents_(documents), activation_(activation), adviser_(adviser), root_(root), faults_(faults) {}

    CrateGraph build() {
        const Node& node = activation_.root();
        if (node.package->is_procedural_macro) {
            throw fault(Code::E0124, node.package->manifest->find("lib")->span,
                        "`{}` is a procedural macro, which Wye cannot build", node.package->name);
        }
        std::vector<CrateDependency> dependencies;
        if (const std::optional<uint32_t> own = root_.is_library ? std::nullopt : library(node)) {
            dependencies.push_back({graph_[*own].name, *own});
        }
        add_crate(node, root_, std::move(dependencies), true);
        return std::move(graph_);
    }

private:
    // A package with no library gives its users nothing, as in Cargo.
    std::optional<uint32_t> library(const Node& node) {
        if (const auto known = libraries_.find(&node); known != libraries_.end()) return known->second;
        std::optional<uint32_t> index;
        if (const std::optional<CrateRoot> root = library_of(documents_, *node.package)) {
            open_.push_back(node.package);
            index = add_crate(node, *root, {}, false);
            open_.pop_back();
        }
        return libraries_[&node] = index;
    }

    bool is_refused(const Edge& edge) {
        const Package& target = *edge.target;
        const auto start = std::ranges::find(open_, &target);
        if (start == open_.end() && !target.is_procedural_macro) return false;
        if (!refused_.insert(&target).second) return true;
        if (target.is_procedural_macro) {
            const std::string way = adviser_.way_to_leave_out(target);
            faults_.push_back(
                fault(Code::E0124, edge.dependency->span, "`{}` is a procedural macro", target.title())
                    .note("it would have to run while the program is compiled, and Wye runs no code of a dependency")
                    .help(way.empty() ? "no feature turns it off; write out the code that it makes, and do without it"
                                      : way));
            return true;
        }
        std::string cycle;
        for (const Package* package : std::span(start, open_.end())) cycle += fmt::format("`{}` -> ", package->name);
        faults_.push_back(fault(Code::E0122, edge.dependency->span, "`{}` depends on itself", target.name)
                              .label("this closes the cycle")
                              .note(fmt::format("the cycle is {}`{}`", cycle, target.name))
                              .help("move what they share into a package of its own"));
        return true;
    }

    void add_dependencies(const Node& node, bool is_root, std::vector<CrateDependency>& dependencies) {
        for (const Edge& edge : node.edges) {
            const Dependency& dependency = *edge.dependency;
            if (edge.role != Role::Needed || edge.target == nullptr || edge.fault) continue;
            if ((dependency.kind == Dependency::Kind::Dev && !is_root) || is_refused(edge)) continue;
            const std::optional<uint32_t> index = library(activation_[edge.target]);
            if (!index) continue;
            const std::string name = dependency.is_renamed ? crate_name_of(dependency.name) : graph_[*index].name;
            const auto other = std::ranges::find(dependencies, name, &CrateDependency::name);
            if (other == dependencies.end()) {
                dependencies.push_back({name, *index});
            } else if (other->crate != *index) {
                faults_.push_back(fault(Code::E0120, dependency.span, "two dependencies go by the name `{}`", name)
                                      .help(R"(rename one, as in `other = { package = "...", version = "..." }`)"));
            }
        }
    }

    // The root package's files are named from the root source's folder, and any other's from "hex-0.4.3".
    Path shown_folder(const Package& package, const CrateRoot& root) const {
        const bool is_own = &package == activation_.root().package;
        const Path base = documents_.absolute(is_own ? root_.path.parent_path() : package.folder);
        return join(is_own ? "" : package.name + '-' + package.version.text(),
                    documents_.absolute(root.path.parent_path()).lexically_relative(base));
    }

    std::string source_of(const Package& package, const CrateRoot& root) {
        if (root.fault) {
            faults_.push_back(*root.fault);
            return "";
        }
        FileContents source = documents_.files().read(root.path.string());
        if (source.status != FileContents::Status::Read) {
            faults_.push_back(fault(Code::E0104, package.header->key_span, "cannot read `{}`: {}", root.path.string(),
                                    source.failure));
        }
        return std::move(source.bytes);
    }

    uint32_t add_crate(const Node& node, const CrateRoot& root, std::vector<CrateDependency> dependencies,
                       bool is_root) {
        const Package& package = *node.package;
        add_dependencies(node, is_root, dependencies);
        CrateSpec crate;
        crate.name = crate_name_of(root.name);
        crate.version = package.version.text();
        crate.root_path = root.path.string();
        crate.shown_folder = shown_folder(package, root).string();
        crate.edition = root.edition;
        crate.is_package = true;
        crate.has_build_script = has_build_script(documents_, package);
        for (const std::string& feature : node.features) crate.cfgs.push_back({"feature", feature});
        crate.dependencies = std::move(dependencies);
        crate.environment = package.environment;
        crate.environment["CARGO_CRATE_NAME"] = crate.name;
        crate.environment["CARGO_MANIFEST_DIR"] = documents_.absolute(package.folder).string();
        crate.environment["CARGO_MANIFEST_PATH"] = documents_.absolute(package.folder / manifest_name).string();
        if (!root.is_library) crate.environment["CARGO_BIN_NAME"] = root.name;
        if (&node == &activation_.root()) crate.environment["CARGO_PRIMARY_PACKAGE"] = "1";
        crate.way_around_std = adviser_.way_around_std(node, source_of(package, root));
        graph_.push_back(std::move(crate));
        return static_cast<uint32_t>(graph_.size() - 1);
    }

    const Documents& documents_;
    const Activation& activation_;
    const Adviser& adviser_;
    const CrateRoot& root_;
    std::vector<Diagnostic>& faults_;
    CrateGraph graph_;
    std::map<const Node*, std::optional<uint32_t>> libraries_;
    std::vector<const Package*> open_;
    std::set<const Package*> refused_;
};

} // namespace

CrateGraph build_graph(const Documents& documents, const Activation& activation, const Adviser& adviser,
                       const CrateRoot& root, std::vector<Diagnostic>& faults) {
    return GraphBuilder(documents, activation, adviser, root, faults).build();
}

} // namespace wye::packages
