// Messages for names that lead nowhere.
#include <algorithm>

#include "sema/names/scopes.h"
#include "support/foreign_types.h"
#include "support/spelling.h"

namespace wye {
namespace {

struct KnownElsewhere {
    std::string_view names; // each between spaces
    Code code;
    std::string_view what;
    std::string_view help;
};

// The modules and items that `std` has and `core` lacks.
constexpr std::string_view only_in_std =
    " backtrace boxed collections env fs io os path process rc string thread vec Arc Barrier CString Condvar Cow "
    "Instant LazyLock Mutex Once OnceLock OsStr OsString RwLock System SystemTime TcpListener TcpStream ToOwned "
    "UdpSocket Weak alloc_zeroed catch_unwind dealloc mpsc ";

constexpr size_t most_imports_suggested = 3;

constexpr KnownElsewhere known_elsewhere[] = {
    {" Vec VecDeque BinaryHeap LinkedList vec alloc ", Code::E0900, "needs the heap",
     "use an array with a length beside it, or a slice"},
    {" String CString ToString string ", Code::E0900, "needs the heap", "use `&str`, or an array of bytes"},
    {" Box Rc Arc Cow boxed rc ", Code::E0900, "needs the heap", "use a reference, or an index into an array"},
    {" HashMap HashSet BTreeMap BTreeSet collections ", Code::E0900, "needs the heap", "use an array of pairs"},
    {" i128 u128 ", Code::E0900, "is a 128-bit integer", "use `u64` or `i64`, or a pair of them"},
    {" Fn FnMut FnOnce ", Code::E0900, "is for closures", "use a `fn` pointer"},
    {" Drop ", Code::E0900, "is a destructor", "call a clean-up method yourself"},
    {" Iterator IntoIterator From Add Sub Mul Div Neg Rem AddAssign Index IndexMut Deref AsRef Write Read Formatter "
     "FromStr ",
     Code::E0900, "belongs to user traits", "write a method in an `impl` block, or take a `fn` pointer"},
    {" Cell RefCell UnsafeCell OnceCell Mutex MaybeUninit cell sync ", Code::E0900, "is not in its library",
     "use `&mut`, an `Option` or a `static mut`"},
    {" io fs env thread time net path ", Code::E0900, "needs an operating system",
     "call C through `extern \"C\"`, and write output with `print!`"},
    {" nil null NULL nullptr undefined ", Code::E0012, "", "a missing value is `None`"},
    {" not ", Code::E0012, "", "negate with `!`"},
    {" end ", Code::E0012, "", "remove it: a block ends at its `}`, and a `then` branch with its expression"},
    {" elif elsif ", Code::E0012, "", "write `else if` or `elseif`"},
    {" True TRUE ", Code::E0012, "", "write `true`"},
    {" False FALSE ", Code::E0012, "", "write `false`"},
};

// Module names and trait names are also plain words, so they count only where they stand for a module or a type.
Diagnostic* report_known_elsewhere(Session& session, ast::Ident name, Namespace space, bool under_std) {
    const std::string_view text = session.names[name.name];
    const std::string word = fmt::format(" {} ", text);
    for (const KnownElsewhere& known : known_elsewhere) {
        if (known.names.find(word) == std::string_view::npos) continue;
        if (known.code == Code::E0012) {
            if (space != Namespace::Values || under_std) return nullptr;
            return &session.diagnostics.report(known.code, name.span, "`{}` is not how Wye spells this", text)
                        .help(std::string(known.help));
        }
        const bool is_module = text[0] >= 'a' && !text.ends_with("128");
        if (is_module ? !under_std && text != "alloc" : space != Namespace::Types) return nullptr;
        Diagnostic& error =
            session.diagnostics.report(known.code, name.span, "Wye has no `{}`, which {}", text, known.what);
        error.needs_std = known.what == "needs the heap";
        return &error.help(std::string(known.help));
    }
    return nullptr;
}

struct ForeignFunction {
    std::string_view names; // each between spaces
    std::string_view help;
};

constexpr ForeignFunction foreign_functions[] = {
    {" printf ", "print with `print!` or `println!`, which take `{}` for each value: `println!(\"{}\", value)`"},
    {" puts ", "print with `println!(\"text\")`"},
    {" putchar ", "print with `print!(\"{}\", letter)`"},
    {" fprintf perror ", "print errors with `eprintln!(\"{}\", value)`"},
    {" sizeof ", "write `size_of::<Type>()` or `size_of_val(&value)`"},
    {" strlen len ", "it is a method: write `value.len()`"},
    {" pass ", "give a function's result with `return value;`"},
    {" abort ", "stop the program with `panic!(\"message\")` or `exit(1)`"},
};

std::string help_for_foreign_name(std::string_view name, Namespace space, bool is_called) {
    const std::string_view type = wye_type_for(name);
    if (space == Namespace::Types && type == "()")
        return "write `()`, or for a result leave out the `->`; a pointer points to `core::ffi::c_void`";
    if (space == Namespace::Types) return type.empty() ? "" : fmt::format("write `{}`", type);
    if (!is_called) return "";
    if (type.starts_with('i') || type.starts_with('u') || type.starts_with('f'))
        return fmt::format("convert with `value as {}`", type);
    for (const ForeignFunction& function : foreign_functions) {
        if (function.names.find(fmt::format(" {} ", name)) != std::string_view::npos) return std::string(function.help);
    }
    return "";
}

} // namespace

void Scopes::suggest_imports(Diagnostic& error, ModuleId from, Namespace space, ast::Ident name) {
    const bool is_called = program_.session.sources.next_character(name.span) == '(';
    std::vector<std::string> open;
    std::string closed;
    for (uint32_t at = latest_declarer(name.name); at != 0; at = declarers_[at].earlier) {
        if (declarers_[at].owner.kind != DefKind::Module) continue;
        const ModuleId owner{declarers_[at].owner.id};
        const Def def = find_in(owner, space, name.name);
        const bool in_library = program_.modules[owner].is_prelude;
        if (!def || def.kind == DefKind::Error || (owner == library_ && def.kind != DefKind::Module)) continue;
        // The library has functions with names as plain as `max` and `read`.
        if (in_library && def.kind == DefKind::Function && !is_called) continue;
        std::string path(program_.session.names[name.name]);
        bool is_open = is_visible(def.visible_in, from);
        ModuleId module = owner;
        for (; program_.modules[module].parent && !program_.modules[module].is_block;
             module = program_.modules[module].parent) {
            const Module& inner = program_.modules[module];
            is_open = is_open && is_visible(find_in(inner.parent, Namespace::Types, inner.name).visible_in, from);
            path = fmt::format("{}::{}", program_.session.names[inner.name], path);
        }
        if (program_.modules[module].is_block) continue;
        const uint32_t crate = program_.modules[owner].crate;
        const bool is_own = !in_library && crate == program_.modules[from].crate;
        const NameId first = in_library ? keywords_.core : is_own ? keywords_.crate : name_of_crate(from, crate);
        if (!first) continue;
        path = fmt::format("{}::{}", program_.session.names[first], path);
        if (is_open && std::ranges::find(open, path) == open.end()) open.push_back(path);
        if (!is_open && is_own && defs_.contains(key(owner.index, static_cast<unsigned>(space), name.name)))
            closed = path;
        if (open.size() == most_imports_suggested) break;
    }
    for (const std::string& path : open) error.help(fmt::format("import it: `use {};`", path));
    if (open.empty() && !closed.empty())
        error.help(fmt::format("`{0}` is private here: make it and its modules `pub`, then write `use {0};`", closed));
}

void Scopes::report_unknown(ModuleId from, Namespace space, ast::Ident name, const std::vector<NameId>& locals,
                            std::string help) {
    Session& session = program_.session;
    name.name = plain(name.name);
    const std::string_view text = session.names[name.name];
    if (help.empty() && report_known_elsewhere(session, name, space, false) != nullptr) return;
    const bool is_called = session.sources.next_character(name.span) == '(';
    const Namespace other = space == Namespace::Types ? Namespace::Values : Namespace::Types;
    const std::string_view wanted = space == Namespace::Types ? "type" : "value";
    if (const Def def = find(from, other, name.name); def && (help.empty() || def.kind == DefKind::Error)) {
        if (def.kind == DefKind::Error) return;
        Diagnostic& error = session.diagnostics.report(Code::E0103, name.span, "expected a {}, found {} `{}`", wanted,
                                                       kind_name(def.kind), text);
        if (def.kind == DefKind::Adt && !program_.adts[AdtId{def.id}].is_enum) {
            error.help(fmt::format("give its fields: `{} {{ ... }}`", text));
        }
        return;
    }
    Diagnostic& error = session.diagnostics.report(Code::E0100, name.span, "unknown name `{}`", text)
                            .label(fmt::format("no {} of this name is in scope", wanted));
    if (name.name == keywords_.self_value) error.note("`self` exists only in a method that takes it");
    if (name.name == keywords_.self_type) error.note("`Self` exists only in an `impl` or a type's definition");
    if (space == Namespace::Types && session.sources.next_character(name.span) == '!')
        error.note(fmt::format("`{0}!T` is a result type; for a macro in a type's place, write `{0}!{{...}}`", text));
    const bool has_help = !help.empty();
    if (has_help) error.help(std::move(help));
    // Each suggestion reads every name in scope.
    if (suggestions_left_ == 0) return;
    --suggestions_left_;
    if (!has_help) suggest_imports(error, from, space, name);
    if (std::string foreign = help_for_foreign_name(text, space, is_called); !has_help && !foreign.empty()) {
        error.help(std::move(foreign));
        return;
    }
    std::vector<NameId> candidates = locals;
    for (ModuleId module = from; module; module = program_.modules[module].parent) {
        const std::vector<NameId>& names = contents(module).names;
        candidates.insert(candidates.end(), names.begin(), names.end());
        if (!program_.modules[module].is_block) break;
    }
    for (const ast::CrateDependency& dependency : program_.ast.crates[program_.modules[from].crate].dependencies)
        candidates.push_back(dependency.name);
    for (const char* common : {"Some", "None", "Ok", "Err", "Option", "Result", "bool", "char", "usize"}) {
        candidates.push_back(session.names.intern(common));
    }
    suggest_spelling(error, session.names, name.name, candidates);
    for (uint32_t index = 1; index < program_.adts.size() && error.helps.empty(); ++index) {
        if (!find_variant(AdtId{index}, name.name)) continue;
        error.help(
            fmt::format("write `{}::{}`, or `.{}`", session.names[program_.adts[AdtId{index}].name], text, text));
    }
}

void Scopes::report_missing(ModuleId from, const Def& owner, std::span<const ast::Ident> path, size_t at,
                            Namespace space) {
    if (at == 0) return report_unknown(from, space, path[0]);
    Session& session = program_.session;
    const ModuleId module{owner.id};
    const bool under_std = program_.modules[module].is_prelude;
    const std::string_view text = session.names[path[at].name];
    const std::string_view owner_text = session.names[path[at - 1].name];
    const bool needs_std =
        under_std && std::ranges::any_of(path.subspan(at), [&](ast::Ident part) {
            return only_in_std.find(fmt::format(" {} ", session.names[part.name])) != std::string_view::npos;
        });
    for (size_t later = path.size(); under_std && later-- > at;) {
        if (Diagnostic* error = report_known_elsewhere(session, path[later], Namespace::Types, true)) {
            error->needs_std = needs_std;
            return;
        }
    }
    const Namespace other = space == Namespace::Types ? Namespace::Values : Namespace::Types;
    if (const Def def = find_in(module, other, path[at].name)) {
        session.diagnostics.report(Code::E0103, path[at].span, "expected a {}, found {} `{}`",
                                   space == Namespace::Types ? "type" : "value", kind_name(def.kind), text);
        return;
    }
    const bool is_crate = module == crate_root(module) && module != crate_root(from);
    Diagnostic& error = under_std
                            ? session.diagnostics.report(Code::E0900, path[at].span,
                                                         "Wye's library has no `{}` in `{}`", text, owner_text)
                            : session.diagnostics.report(Code::E0100, path[at].span, "unknown name `{}` in {} `{}`",
                                                         text, is_crate ? "crate" : "module", owner_text);
    error.needs_std = needs_std;
    suggest_spelling(error, session.names, path[at].name, contents(module).names);
    if (under_std && error.helps.empty()) error.help("write it in Wye, or call C through `extern \"C\"`");
}

} // namespace wye
