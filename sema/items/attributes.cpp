#include "sema/items/attributes.h"

#include <algorithm>

#include "grammar/ast/queries.h"
#include "sema/model/rule_sets.h"
#include "sema/traits/traits.h"
#include "support/spelling.h"

namespace wye {
namespace {

struct KnownAttribute {
    enum Kind : uint8_t {
        Strict,
        Lax,     // in the wrong place rustc only warns, so there a `.rs` file may have it
        WyeOnly, // a `.rs` file may not have it at all
    };

    std::string_view name;
    std::string_view places; // each between spaces; empty for anywhere
    Kind kind = Strict;
};

constexpr KnownAttribute known_attributes[] = {
    {"allow", ""},
    {"warn", ""},
    {"deny", ""},
    {"forbid", ""},
    {"expect", ""},
    {"cfg", ""},
    {"doc", ""},
    {"must_use", ""},
    {"deprecated", ""},
    {"derive", " struct enum "},
    {"repr", " struct enum "},
    {"bind_shorthand", " struct enum ", KnownAttribute::WyeOnly},
    {"non_exhaustive", " struct enum variant "},
    {"default", " variant "},
    {"inline", " fn ", KnownAttribute::Lax},
    {"cold", " fn ", KnownAttribute::Lax},
    {"track_caller", " fn ", KnownAttribute::Lax},
    {"test", " fn "},
    {"ignore", " fn ", KnownAttribute::Lax},
    {"should_panic", " fn ", KnownAttribute::Lax},
    {"no_mangle", " fn static ", KnownAttribute::Lax},
    {"automatically_derived", " impl ", KnownAttribute::Lax},
    {"macro_use", " mod crate ", KnownAttribute::Lax},
    {"no_link", " crate "},
    {"macro_export", " macro ", KnownAttribute::Lax},
    {"collapse_debuginfo", " macro "},
    {"rules", " mod ", KnownAttribute::WyeOnly},
    {"path", " mod ", KnownAttribute::Lax},
    {"no_implicit_prelude", " mod ", KnownAttribute::Lax},
    {"debugger_visualizer", " mod "},
    {"no_std", " mod ", KnownAttribute::Lax},
    {"no_main", " mod ", KnownAttribute::Lax},
    {"no_builtins", " mod ", KnownAttribute::Lax},
    {"crate_name", " mod ", KnownAttribute::Lax},
    {"crate_type", " mod ", KnownAttribute::Lax},
    {"recursion_limit", " mod ", KnownAttribute::Lax},
    {"type_length_limit", " mod ", KnownAttribute::Lax},
    {"windows_subsystem", " mod ", KnownAttribute::Lax},
};

struct RefusedAttribute {
    std::string_view names; // each between spaces
    std::string_view help;
};

constexpr RefusedAttribute refused_attributes[] = {
    {" link link_name link_ordinal link_section export_name used panic_handler global_allocator target_feature naked "
     "instruction_set ",
     "what concerns the linker or the board belongs in C, or in the linker script"},
    {" feature ", "Wye takes only stable Rust: remove it, or turn off the crate's feature that asks for it"},
    {" proc_macro proc_macro_derive proc_macro_attribute ", "write a `macro_rules!` macro"},
    {" cfg_attr ", "write the attribute itself"},
};

constexpr std::string_view attribute_tools = " rustfmt clippy diagnostic miri rust_analyzer ";

bool lists(std::string_view words, std::string_view word) {
    return words.find(fmt::format(" {} ", word)) != std::string_view::npos;
}

void read_derives(Items& items, Adt& adt, const ast::Attribute& attribute) {
    for (const ast::Ident& word : items.ast[attribute.words]) {
        const std::string_view path = items.text(word.name);
        const std::string_view name = path.substr(path.rfind(':') + 1);
        uint8_t index = 0;
        while (index <= static_cast<uint8_t>(Trait::Hash) && trait_name(Trait{index}) != name) ++index;
        if (!is_derivable(Trait{index})) {
            items.report(Code::E0016, word.span, "`{}` cannot be derived", name)
                .note("Wye derives Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug, Default and Hash");
        } else if (adt.derives.has(Trait{index})) {
            items.report(Code::E0101, word.span, "`{}` is derived twice", name);
        } else {
            adt.derives.add(Trait{index});
        }
    }
}

void read_repr(Items& items, Adt& adt, const ast::Attribute& attribute) {
    for (const ast::Ident& word : items.ast[attribute.words]) {
        const std::string_view name = items.text(word.name);
        const Def type = items.scopes.find(items.scopes.library(), Namespace::Types, word.name);
        if (name == "C") {
            adt.is_repr_c = true;
        } else if (adt.is_enum && type.kind == DefKind::Primitive &&
                   is_integer(items.program.types.kind(TypeId{type.id}))) {
            adt.repr = TypeId{type.id};
        } else if (name == "packed" || name == "align") {
            items.report(Code::E0900, word.span, "Wye has no `repr({})`, which portable C cannot say", name)
                .help("use `repr(C)`, or an array of bytes with `from_le_bytes` and `to_le_bytes`");
            return;
        } else if (name != "Rust" && name != "transparent") { // neither may cross to C, so neither shows
            items.report(Code::E0016, word.span, "`{}` is not a representation of {}", name,
                         adt.is_enum ? "an enum" : "a struct");
        }
    }
}

void report_unknown_attribute(Items& items, const ast::Attribute& attribute) {
    const std::string_view name = items.text(attribute.name.name);
    for (const RefusedAttribute& refused : refused_attributes) {
        if (!lists(refused.names, name)) continue;
        items.report(Code::E0900, attribute.span, "Wye has no `#[{}]`", name).help(std::string(refused.help));
        return;
    }
    std::vector<NameId> candidates;
    for (const KnownAttribute& known : known_attributes)
        candidates.push_back(items.program.session.names.intern(known.name));
    suggest_spelling(items.report(Code::E0016, attribute.name.span, "unknown attribute `{}`", name),
                     items.program.session.names, attribute.name.name, candidates);
}

void check_attribute(Items& items, const ast::Attribute& attribute, std::string_view place) {
    const std::string_view name = items.text(attribute.name.name);
    const bool is_rust = items.program.session.sources.edition_at(attribute.name.span.begin) != Edition::Wye;
    if (const size_t tool_end = name.find("::"); tool_end != std::string_view::npos) {
        if (!is_rust || lists(attribute_tools, name.substr(0, tool_end))) return;
        items.report(Code::E0900, attribute.span, "Wye has no `#[{}]`, which is a procedural macro", name)
            .help("write the code that it would generate");
        return;
    }
    const auto* known = std::ranges::find(known_attributes, name, &KnownAttribute::name);
    if (known == std::end(known_attributes)) return report_unknown_attribute(items, attribute);
    if (is_rust && known->kind == KnownAttribute::WyeOnly) {
        items.report(Code::E0016, attribute.span, "`#[{}]` is not Rust, so a `.rs` file cannot have it", name)
            .help("move this to a `.wye` file");
    } else if (!known->places.empty() && !lists(known->places, place) &&
               !(is_rust && known->kind == KnownAttribute::Lax)) {
        items.report(Code::E0016, attribute.span, "`#[{}]` does not apply to this {}", name, place)
            .note(fmt::format("it applies to:{}", known->places.substr(0, known->places.size() - 1)));
    }
}

} // namespace

std::optional<ast::Attribute> find_attribute(const Items& items, List<ast::Attribute> attributes,
                                             std::string_view name) {
    for (const ast::Attribute& attribute : items.ast[attributes]) {
        if (items.text(attribute.name.name) == name) return attribute;
    }
    return std::nullopt;
}

void check_attributes(Items& items, List<ast::Attribute> attributes, std::string_view place, bool in_prelude) {
    if (in_prelude) return;
    for (const ast::Attribute& attribute : items.ast[attributes]) check_attribute(items, attribute, place);
}

void check_statement_attributes(Items& items, List<ast::Attribute> attributes) {
    check_attributes(items, attributes, "statement", false);
}

Intrinsic intrinsic_of(const Items& items, const ast::Item& item) {
    const auto attribute = find_attribute(items, item.attributes, "intrinsic");
    if (!attribute) return Intrinsic::None;
    const std::string_view wanted = items.text(items.ast[attribute->words][0].name);
#define WYE_INTRINSIC(identifier, name)                                                                                \
    if (wanted == #name) return Intrinsic::identifier;
#include "sema/model/intrinsics.def"
#undef WYE_INTRINSIC
    return Intrinsic::None;
}

void read_attributes(Items& items, Module& module, const ast::Item& item) {
    check_attributes(items, item.attributes, "mod", module.is_prelude);
    if (module.is_prelude) return;
    if (find_attribute(items, item.attributes, "no_implicit_prelude")) module.has_implicit_prelude = false;
    const auto attribute = find_attribute(items, item.attributes, "rules");
    if (!attribute || items.program.session.sources.edition_at(attribute->name.span.begin) != Edition::Wye) return;
    const ListView<ast::Ident> words = items.ast[attribute->words];
    if (const auto rules = words.size() == 1 ? rule_set_named(items.text(words[0].name)) : std::nullopt) {
        module.rules = *rules;
    } else {
        items.report(Code::E0016, attribute->span, "`#![rules(...)]` takes the name of one rule set")
            .note("the rule sets are wye, ori, aria, minoa, luau, rust and rust2021");
    }
}

void read_attributes(Items& items, Function& function, const ast::Item& item) {
    check_attributes(items, item.attributes, "fn", items.program.is_prelude(function));
    for (const ast::Attribute& attribute : items.ast[item.attributes]) {
        const std::string_view name = items.text(attribute.name.name);
        if (name == "inline")
            function.is_inline = attribute.words.empty() || items.text(items.ast[attribute.words][0].name) != "never";
        if (name == "by_ref") function.is_by_ref = items.program.is_prelude(function);
        if (name == "no_mangle") function.is_no_mangle = true;
        if (name == "test") function.is_test = true;
        if (name == "ignore") function.is_ignored = true;
        if (name == "should_panic") {
            function.should_panic = true;
            function.expected_panic = attribute.text;
        }
    }
}

void read_attributes(Items& items, Adt& adt, const ast::Item& item) {
    check_attributes(items, item.attributes, adt.is_enum ? "enum" : "struct", items.program.is_prelude(adt));
    for (const ast::Attribute& attribute : items.ast[item.attributes]) {
        const std::string_view name = items.text(attribute.name.name);
        if (name == "derive") read_derives(items, adt, attribute);
        if (name == "repr") read_repr(items, adt, attribute);
        if (name == "non_exhaustive") (adt.is_enum ? adt.is_non_exhaustive : adt.variants[0].is_non_exhaustive) = true;
        if (name != "bind_shorthand") continue;
        const ListView<ast::PatId> patterns = items.ast[attribute.patterns];
        if (patterns.empty() || patterns.size() > 2 || adt.success) {
            items.report(Code::E0211, attribute.span, "a type has one `#[bind_shorthand]`, with one or two patterns")
                .help("write `#[bind_shorthand(SUCCESS)]` or `#[bind_shorthand(SUCCESS, FAILURE)]`");
            continue;
        }
        adt.success = patterns[0];
        if (patterns.size() == 2) adt.failure = patterns[1];
    }
    // A missing supertrait is taken as derived, so that no use of the type reports it again.
    for_each_trait(adt.derives, [&](Trait trait) {
        TraitSet needed;
        add_with_supertraits(needed, trait);
        for_each_trait(needed, [&](Trait other) {
            if (adt.derives.has(other)) return;
            items.report(Code::E0306, find_attribute(items, item.attributes, "derive").value_or(ast::Attribute{}).span,
                         "deriving `{}` needs `{}` as well", trait_name(trait), trait_name(other));
        });
        add_with_supertraits(adt.derives, trait);
    });
}

} // namespace wye
