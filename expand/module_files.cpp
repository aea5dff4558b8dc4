#include "expand/module_files.h"

#include "lexer/tokenize.h"
#include "support/encoding.h"

namespace wye::expand {
namespace {

// Spans are 32 bits wide, and every file stays in memory.
constexpr size_t max_program_bytes = 3 * max_source_bytes;
constexpr uint32_t max_files = 50'000;

// A path here is relative to the folder of the crate's root source.
std::string as_given(const Context& cx, const FilePath& relative) {
    return (FilePath(cx.crate().root_path).parent_path() / relative).string();
}

std::string as_shown(const Context& cx, const FilePath& relative) {
    return (cx.crate().shown_folder / relative.lexically_normal()).generic_string();
}

FileContents read_path(const Context& cx, const std::string& path) {
    return cx.input.read_file && path.find('\0') == std::string::npos ? cx.input.read_file(path) : FileContents{};
}

// Reports a file that could not be read, or that is past a limit.
bool admit(Context& cx, const std::string& path, const FileContents& contents, Span place, std::string_view role) {
    Diagnostics& diagnostics = cx.session.diagnostics;
    if (contents.status != FileContents::Status::Read) {
        diagnostics.add(Code::E0104, place,
                        contents.status == FileContents::Status::Missing
                            ? fmt::format("the {} `{}` does not exist", role, path)
                            : fmt::format("cannot read `{}`: {}", path, contents.failure));
        return false;
    }
    cx.bytes_read += contents.bytes.size();
    if (contents.bytes.size() > max_source_bytes || cx.bytes_read > max_program_bytes) {
        diagnostics.report(Code::E0800, place, "`{}` is too large", path)
            .note(fmt::format("the limit is {} MiB for a file, and {} MiB for a program", max_source_bytes >> 20U,
                              max_program_bytes >> 20U));
    } else if (++cx.files_read > max_files) {
        diagnostics.report(Code::E0801, place, "the program has more than {} files", max_files);
    } else {
        return true;
    }
    cx.passages.stop();
    return false;
}

// A file with an ending of its own is of the same kind as the one that names it.
FileId add_source(Context& cx, const std::string& path, std::string shown, std::string text, Edition naming) {
    SourceFile source;
    source.path = path;
    source.relative_path = std::move(shown);
    source.text = std::move(text);
    source.crate = static_cast<uint32_t>(cx.tree.crates.size() - 1);
    source.edition = path.ends_with(".rs") ? cx.crate().edition : path.ends_with(".wye") ? Edition::Wye : naming;
    source.is_dependency = !cx.is_root_crate();
    return cx.session.sources.add(std::move(source));
}

Passage* read_tokens(Context& cx, FileId file) {
    std::optional<TokenList> tokens = tokenize(cx.session, file, max_tokens - cx.tokens_read);
    cx.tokens_read =
        std::min(max_tokens, cx.tokens_read + (tokens ? tokens->tokens.size() : cx.session.sources[file].text.size()));
    if (tokens) return &cx.passages.add(std::move(*tokens));
    if (cx.tokens_read == max_tokens) cx.passages.stop();
    return nullptr;
}

// `own_folder` is for a `name.wye`, whose modules are in `name/`.
Passage* enter(Context& cx, const FilePath& relative, FileContents contents, const FilePath& own_folder,
               Span declaration, Place& place) {
    const std::string path = place.folders == nullptr ? cx.crate().root_path : as_given(cx, relative);
    if (!admit(cx, path, contents, declaration, place.folders == nullptr ? "crate's root file" : "module file"))
        return nullptr;
    const std::string shown = as_shown(cx, relative);
    for (const Folders* outer = place.folders; outer != nullptr; outer = outer->outer) {
        if (cx.session.sources[outer->file].relative_path != shown) continue;
        cx.session.diagnostics.report(Code::E0104, declaration, "the module file `{}` includes itself", path)
            .label("this closes the cycle");
        return nullptr;
    }
    const Folders* outer = place.folders;
    const Edition naming = outer == nullptr ? Edition::Wye : cx.session.sources[outer->file].edition;
    const FileId file = add_source(cx, path, shown, decode_source(std::move(contents.bytes)), naming);
    place.folders = &cx.folders.emplace_back(Folders{relative.parent_path() / own_folder, relative.parent_path(), file,
                                                     outer, outer == nullptr ? 0 : outer->depth + 1});
    return read_tokens(cx, file);
}

struct Candidate {
    FilePath relative;
    FilePath own_folder;
    FileContents contents;
};

// Those that exist of `name.ending` and `name/mod.ending`.
void look_for_module(const Context& cx, const FilePath& folder, const std::string& name, const std::string& ending,
                     std::vector<Candidate>& found) {
    for (const bool is_beside : {true, false}) {
        const FilePath relative = is_beside ? folder / (name + ending) : folder / name / ("mod" + ending);
        FileContents contents = read_path(cx, as_given(cx, relative));
        // Where `name` is a plain file, reading below it fails.
        if (contents.status == FileContents::Status::Read ||
            (contents.status == FileContents::Status::Failed && found.empty())) {
            found.push_back({relative, is_beside ? name : "", std::move(contents)});
        }
    }
}

struct Included {
    std::string path;
    std::string shown;
    FileContents contents;
};

std::optional<Included> read_included(Context& cx, FileId from, const std::string& path, Span call) {
    const SourceFile& includer = cx.session.sources[from];
    Included file;
    file.path = (FilePath(includer.path).parent_path() / path).string();
    file.shown = (FilePath(includer.relative_path).parent_path() / path).lexically_normal().generic_string();
    file.contents = read_path(cx, file.path);
    return admit(cx, file.path, file.contents, call, "file") ? std::optional(std::move(file)) : std::nullopt;
}

} // namespace

Passage* read_crate_root(Context& cx, std::optional<std::string> bytes, Place& place) {
    const std::string& path = cx.crate().root_path;
    FileContents contents =
        bytes ? FileContents{FileContents::Status::Read, std::move(*bytes), {}} : read_path(cx, path);
    return enter(cx, FilePath(path).filename(), std::move(contents), {}, {}, place);
}

Passage* read_module(Context& cx, const ast::Item& module, NameId path, Place& place) {
    Diagnostics& diagnostics = cx.session.diagnostics;
    const Folders& folders = *place.folders;
    if (folders.depth >= max_nesting) {
        diagnostics.report(Code::E0801, module.span, "modules nest more than {} deep here", max_nesting);
        cx.passages.stop();
        return nullptr;
    }
    if (path) {
        const FilePath named = folders.for_paths / cx.session.names[path];
        place.is_in_block = false;
        return enter(cx, named, read_path(cx, as_given(cx, named)), {}, module.span, place);
    }
    if (place.is_in_block) {
        diagnostics.report(Code::E0104, module.span, "a module inside a function cannot have a file of its own")
            .help("move it out of the function");
        return nullptr;
    }
    const std::string name(cx.session.names[module.name.name]);
    const bool is_in_wye = cx.session.sources[folders.file].edition == Edition::Wye;
    const std::string own_ending = is_in_wye ? ".wye" : ".rs";
    std::vector<Candidate> found;
    look_for_module(cx, folders.for_names, name, own_ending, found);
    if (found.empty() || !is_in_wye || cx.crate().is_package)
        look_for_module(cx, folders.for_names, name, is_in_wye ? ".rs" : ".wye", found);
    if (found.size() == 1)
        return enter(cx, found[0].relative, std::move(found[0].contents), found[0].own_folder, module.span, place);
    if (found.empty()) {
        diagnostics.report(Code::E0104, module.span, "module `{}` has no file", name)
            .help(fmt::format("create `{}` or `{}`", as_given(cx, folders.for_names / (name + own_ending)),
                              as_given(cx, folders.for_names / name / ("mod" + own_ending))));
    } else {
        diagnostics.report(Code::E0104, module.span, "module `{}` has two files", name)
            .help(fmt::format("remove `{}` or `{}`", as_given(cx, found[0].relative), as_given(cx, found[1].relative)));
    }
    return nullptr;
}

Passage* include_tokens(Context& cx, FileId from, const std::string& path, Span call) {
    std::optional<Included> file = read_included(cx, from, path, call);
    if (!file) return nullptr;
    Passage* passage =
        read_tokens(cx, add_source(cx, file->path, std::move(file->shown),
                                   decode_source(std::move(file->contents.bytes)), cx.session.sources[from].edition));
    return passage == nullptr || passage->tokens.has_errors ? nullptr : passage;
}

std::optional<std::string> include_data(Context& cx, FileId from, const std::string& path, Span call) {
    std::optional<Included> file = read_included(cx, from, path, call);
    if (!file) return std::nullopt;
    // It is a source with no text, so that the depfile lists it.
    add_source(cx, file->path, std::move(file->shown), {}, Edition::Wye);
    return std::move(file->contents.bytes);
}

const Folders* folders_of_inline_module(Context& cx, const Folders& outer, NameId name, NameId path) {
    const FilePath folder = path ? outer.for_paths / cx.session.names[path] : outer.for_names / cx.session.names[name];
    return &cx.folders.emplace_back(Folders{folder, folder, outer.file, &outer, outer.depth + 1});
}

const Folders* folders_of_included_file(Context& cx, const Folders& outer, FileId file) {
    const FilePath own = FilePath(cx.session.sources[file].path).parent_path();
    const FilePath relative = own.lexically_relative(FilePath(cx.crate().root_path).parent_path());
    const FilePath folder = relative.empty() ? own : relative;
    return &cx.folders.emplace_back(Folders{folder, folder, file, &outer, outer.depth + 1});
}

} // namespace wye::expand
