#include "expand/packages/lock_file.h"

#include "expand/packages/words.h"

namespace wye::packages {

LockFile::LockFile(const TomlValue* document) {
    for (const TomlValue& listing :
         items_of(entry(document, "package", TomlValue::Kind::Array), TomlValue::Kind::Table)) {
        const std::optional<Text> name = text_at(&listing, "name");
        const std::optional<Text> text = text_at(&listing, "version");
        if (!name || !text) throw fault(Code::E0120, listing.span, "this package lacks its `name` or `version`");
        const std::optional<Version> version = Version::parse(text->text);
        if (!version) throw fault(Code::E0120, text->span, "`{}` is not a version", text->text);
        packages_.emplace(name->text, LockedPackage{*version, text_at(&listing, "source").value_or(Text{}).text,
                                                    texts_at(&listing, "dependencies"), text->span});
    }
}

const LockedPackage* LockFile::find(const Package& owner, const Dependency& dependency) const {
    // Where several versions are locked, the owner's entry says which it uses, as "hex 0.4.3".
    std::vector<std::string_view> owners_versions;
    for (auto [at, end] = packages_.equal_range(owner.name); at != end; ++at) {
        if (at->second.version != owner.version) continue;
        for (const Text& used : at->second.dependencies) {
            const std::vector<std::string_view> words = split(used.text, " ");
            if (words.size() > 1 && words[0] == dependency.package) owners_versions.push_back(words[1]);
        }
    }
    const auto rank = [&](const LockedPackage& locked) {
        return std::pair(std::ranges::count(owners_versions, locked.version.text()) != 0, locked.version);
    };
    const LockedPackage* best = nullptr;
    for (auto [at, end] = packages_.equal_range(dependency.package); at != end; ++at) {
        const LockedPackage& locked = at->second;
        if (locked.source.empty() || !dependency.requirement.matches(locked.version)) continue;
        if (best == nullptr || rank(locked) > rank(*best)) best = &locked;
    }
    return best;
}

} // namespace wye::packages
