#include "expand/packages/crate_roots.h"

#include <set>

#include "expand/packages/words.h"

namespace wye::packages {
namespace {

// `listing` is its `[lib]` or `[[bin]]`, if it has one. With no `path` there, the first of `stems` that exists counts.
CrateRoot find_root(const Documents& documents, const Package& package, const TomlValue* listing, std::string name,
                    const std::vector<std::string>& stems) {
    CrateRoot root;
    root.name = std::move(name);
    const std::optional<Text> edition = text_at(listing, "edition");
    root.edition = edition ? edition_named(*edition) : package.edition;
    root.required_features = texts_at(listing, "required-features");
    root.is_tested = flag_at(listing, "test").value_or(true);
    if (const std::optional<Text> path = text_at(listing, "path")) {
        root.path = join(package.folder, path->text);
        if (!documents.is_file(root.path)) {
            root.fault = fault(Code::E0120, path->span, "there is no file `{}`", root.path.string());
        }
        return root;
    }
    const Span span = listing != nullptr ? listing->span : package.header->key_span;
    for (const std::string& stem : stems) {
        const Path wye = join(package.folder, stem + ".wye");
        const Path rust = join(package.folder, stem + ".rs");
        if (documents.is_file(rust)) root.path = rust;
        if (documents.is_file(wye)) {
            if (!root.path.empty()) {
                root.fault = fault(Code::E0120, span, "`{}` has two root sources", root.name)
                                 .help(fmt::format("remove `{}` or `{}`", wye.string(), rust.string()));
            }
            root.path = wye;
        }
        if (!root.path.empty()) return root;
    }
    root.fault = fault(Code::E0120, span, "`{}` has no root source", root.name)
                     .help(fmt::format("create `{0}.wye` or `{0}.rs`, or give a `path`",
                                       join(package.folder, stems[0]).string()));
    return root;
}

std::vector<std::string> program_stems(const Package& package, const std::string& name) {
    std::vector<std::string> stems{"src/bin/" + name, "src/bin/" + name + "/main"};
    if (name == package.name) stems.insert(stems.begin(), "src/main");
    return stems;
}

} // namespace

std::optional<CrateRoot> library_of(const Documents& documents, const Package& package) {
    const TomlValue* listing = table_at(package.manifest, "lib");
    if (listing == nullptr && flag_at(package.header, "autolib") == false) return std::nullopt;
    const std::string name = crate_name_of(text_at(listing, "name").value_or(Text{package.name, {}}).text);
    std::vector<std::string> stems{"src/lib"};
    if (listing != nullptr && package.edition == Edition::Rust2015) stems.push_back("src/" + name);
    CrateRoot root = find_root(documents, package, listing, name, stems);
    if (listing == nullptr && root.path.empty()) return std::nullopt;
    root.is_library = true;
    return root;
}

std::vector<CrateRoot> programs_of(const Documents& documents, const Package& package) {
    std::vector<CrateRoot> programs;
    const bool is_2015 = package.edition == Edition::Rust2015;
    for (const TomlValue& listing :
         items_of(entry(package.manifest, "bin", TomlValue::Kind::Array), TomlValue::Kind::Table)) {
        const std::optional<Text> name = text_at(&listing, "name");
        if (!name || name->text.empty() || name->text.find_first_of(std::string_view("/\0", 2)) != std::string::npos) {
            throw fault(Code::E0120, name ? name->span : listing.span, "a `[[bin]]` needs a `name` that suits a file");
        }
        std::vector<std::string> stems = program_stems(package, name->text);
        if (is_2015) stems.insert(stems.end(), {"src/" + name->text, "src/main", "src/bin/main"});
        programs.push_back(find_root(documents, package, &listing, name->text, stems));
    }
    if (!flag_at(package.header, "autobins").value_or(!is_2015 || programs.empty())) return programs;

    std::set<std::string> names{package.name};
    for (const Path file : documents.list(package.folder / "src/bin")) {
        if (!file.native().starts_with('.')) names.insert(file.stem().string());
    }
    for (const std::string& name : names) {
        CrateRoot found = find_root(documents, package, nullptr, name, program_stems(package, name));
        const auto is_same = [&](const CrateRoot& other) { return other.name == name || other.path == found.path; };
        if (!found.path.empty() && std::ranges::none_of(programs, is_same)) programs.push_back(std::move(found));
    }
    return programs;
}

bool has_build_script(const Documents& documents, const Package& package) {
    const TomlValue* build = package.header->find("build");
    if (build == nullptr) return documents.is_file(package.folder / "build.rs");
    return build->kind != TomlValue::Kind::Boolean || build->boolean;
}

} // namespace wye::packages
