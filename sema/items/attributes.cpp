#include "sema/items/attributes.h"

#include "grammar/ast/queries.h"
#include "sema/model/rule_sets.h"
#include "sema/names/spelling.h"
#include "sema/traits/traits.h"

namespace wye {
namespace {

struct KnownAttribute {
    std::string_view name;
    std::string_view places; // each between spaces; empty for anywhere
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
    {"bind_shorthand", " struct enum "},
    {"non_exhaustive", " struct enum variant "},
    {"default", " variant "},
    {"inline", " fn "},
    {"cold", " fn "},
    {"track_caller", " fn "},
    {"test", " fn "},
    {"ignore", " fn "},
    {"should_panic", " fn "},
    {"no_mangle", " fn static "},
    {"no_std", " mod "},
    {"no_main", " mod "},
    {"rules", " mod "},
    {"path", " mod "},
};

constexpr std::string_view rust_only_attributes =
    " cfg_attr feature link link_name link_section export_name used macro_use macro_export panic_handler "
    "global_allocator target_feature naked ";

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

} // namespace

std::optional<ast::Attribute> find_attribute(const Items& items, List<ast::Attribute> attributes,
                                             std::string_view name) {
    for (const ast::Attribute& attribute : items.ast[attributes]) {
        if (items.text(attribute.name.name) == name) return attribute;
    }
    return std::nullopt;
}

bool is_cfg_enabled(Items& items, List<ast::Attribute> attributes) {
    for (const ast::Attribute& attribute : items.ast[attributes]) {
        if (items.text(attribute.name.name) != "cfg") continue;
        const ListView<ast::Ident> words = items.ast[attribute.words];
        const bool is_negated = words.size() == 2 && items.text(words[0].name) == "not";
        if (words.size() != (is_negated ? 2U : 1U) || items.text(words.back().name) != "test") {
            items.report(Code::E0900, attribute.span, "Wye has no conditional compilation but `#[cfg(test)]`")
                .help("test a constant with `const if`, and set it with `-D NAME=VALUE`");
        }
    }
    return ast::is_compiled(items.program.session, items.ast, attributes);
}

void check_attributes(Items& items, List<ast::Attribute> attributes, std::string_view place, bool in_prelude) {
    if (in_prelude) return;
    for (const ast::Attribute& attribute : items.ast[attributes]) {
        const std::string_view name = items.text(attribute.name.name);
        if (name.find("::") != std::string_view::npos) continue;
        const KnownAttribute* found = nullptr;
        for (const KnownAttribute& known : known_attributes) {
            if (known.name == name) found = &known;
        }
        if (found != nullptr) {
            if (found->places.empty() || lists(found->places, place)) continue;
            items.report(Code::E0016, attribute.span, "`#[{}]` does not apply to this {}", name, place)
                .note(fmt::format("it applies to:{}", found->places.substr(0, found->places.size() - 1)));
        } else if (lists(rust_only_attributes, name)) {
            items.report(Code::E0900, attribute.span, "Wye has no `#[{}]`", name)
                .help("what concerns the linker or the board belongs in C, or in the linker script");
        } else {
            std::vector<NameId> candidates;
            for (const KnownAttribute& known : known_attributes)
                candidates.push_back(items.program.session.names.intern(known.name));
            suggest_spelling(items.report(Code::E0016, attribute.name.span, "unknown attribute `{}`", name),
                             items.program.session.names, attribute.name.name, candidates);
        }
    }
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
    const auto attribute = find_attribute(items, item.attributes, "rules");
    if (!attribute) return;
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
