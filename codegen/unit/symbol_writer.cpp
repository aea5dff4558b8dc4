#include "codegen/unit/symbol_writer.h"

#include <utility>

#include "codegen/c/dump.h"
#include "codegen/c/printer.h"
#include "codegen/c/text.h"
#include "codegen/c/tidy.h"
#include "codegen/c/verify.h"
#include "codegen/lower/functions.h"

namespace wye::codegen {
namespace {

class SymbolWriter {
public:
    SymbolWriter(Builder& builder, Signatures& signatures, Constants& constants, SymbolId c_main)
        : builder_(builder), unit_(builder.unit), program_(builder.program), signatures_(signatures),
          constants_(constants), c_main_(c_main) {}

    WrittenSymbols write_all() {
        for (size_t next = 0; next < unit_.used().size(); ++next) write_symbol(unit_.used()[next]);
        // What an initialiser must list of a union depends on all the data, so those are written again.
        for (const SymbolId id : std::exchange(with_unions_, {})) write_symbol(id);
        return std::move(written_);
    }

private:
    void write_symbol(SymbolId id) {
        SymbolText parts;
        builder_.start();
        printer_.start(id);
        parts.definition.begin = text_.size();
        if (unit_[id].is_function())
            write_function(id, parts);
        else if (unit_[id].kind == SymbolKind::Data)
            write_datum(id, parts);
        else
            write_macro(id);
        parts.definition.end = text_.size();
        if (id.index >= written_.symbols.size()) written_.symbols.resize(2 * size_t{id.index});
        written_.symbols[id.index] = std::move(parts);
    }

    void write_function(SymbolId id, SymbolText& parts) {
        const Symbol& symbol = unit_[id];
        const Function& function = program_.functions[unit_.instance_of(id).function];
        const bool is_exported = signatures_.is_exported(unit_.instance_of(id).function);
        if (symbol.kind == SymbolKind::Helper) {
            symbol.define(builder_);
        } else {
            lower_function(builder_, signatures_, constants_, loop_guards_, id, id == c_main_);
            if (!program_.is_prelude(function)) parts.docs = program_.ast[function.syntax].docs;
        }
        if (!function.is_foreign) tidy_function(symbol.name);
        if (is_exported) {
            parts.types.push_back(builder_.result);
            for (const c::VariableId parameter : builder_.parameters) parts.types.push_back(builder_.c[parameter].type);
        }

        append_comment(text_, program_.session.names[parts.docs]);
        printer_.begin_definition(builder_.opening_offset);
        parts.specifiers.begin = text_.size();
        if (symbol.kind == SymbolKind::Function && id != c_main_ &&
            signatures_.of(unit_.instance_of(id)).result == never_type)
            text_ += "WYE_NORETURN ";
        if (!is_exported && !function.is_foreign && id != c_main_)
            text_ += function.is_inline || symbol.is_inline ? "WYE_INLINE " : "static ";
        parts.declaration.begin = parts.specifiers.end = text_.size();
        printer_.print_signature(symbol.name, function.is_variadic);
        parts.declaration.end = text_.size();
        if (!function.is_foreign) printer_.print_body();
    }

    void tidy_function(std::string_view name) {
        const auto verify = [&](c::Form form) {
            if (unit_.options.verifies) c::verify(builder_.c, name, builder_.parameters, builder_.body, form);
        };
        verify(c::Form::Lowered);
        if (unit_.options.dump == Stage::CTree) dump_function(builder_, name, written_.tree_dump);
        tidier_.tidy();
        verify(c::Form::Tidied);
    }

    void write_datum(SymbolId id, SymbolText& parts) {
        const Datum& datum = constants_[id];
        const Static& variable = program_.statics[datum.variable];
        const bool is_empty = unit_.types.is_empty(datum.type);
        const std::string_view type = is_empty          ? "char"
                                      : datum.holds_nan ? unit_.types.spell_with_bits(datum.type)
                                                        : unit_.types.spell(datum.type);
        const bool is_writable = variable.is_mut || datum.is_set_late || datum.is_writable;
        builder_.offset = datum.origin.order;
        parts.docs = datum.docs;
        parts.types = {datum.type};
        append_comment(text_, program_.session.names[datum.docs]);
        parts.specifiers.begin = text_.size();
        if (!variable.is_no_mangle && !variable.is_foreign) text_ += "static ";
        parts.declaration.begin = parts.specifiers.end = text_.size();
        const std::string_view qualifier = is_writable ? "" : "const ";
        if (type.ends_with('*'))
            text_.append(type).append(qualifier).append(unit_[id].name);
        else
            text_.append(qualifier).append(type).append(" ").append(unit_[id].name);
        parts.declaration.end = text_.size();
        if (!variable.is_foreign && !datum.is_set_late &&
            !(is_writable && !variable.is_no_mangle && constants_.is_zero(datum.value))) {
            text_ += " = ";
            printer_.print_initialiser(constants_.initialiser(datum));
            if (constants_.take_union_seen()) with_unions_.push_back(id);
        }
        text_ += ";\n";
    }

    void write_macro(SymbolId id) {
        append_comment(text_, program_.session.names[constants_[id].docs]);
        text_.append("#define ").append(unit_[id].name).append(" ");
        printer_.print_operand(constants_.initialiser(constants_[id]));
        text_ += '\n';
    }

    Builder& builder_;
    Unit& unit_;
    Program& program_;
    Signatures& signatures_;
    Constants& constants_;
    SymbolId c_main_;
    LoopGuards::Cache loop_guards_;
    Tidier tidier_{builder_};
    WrittenSymbols written_;
    std::string& text_ = written_.text;
    Printer printer_{builder_, text_};
    std::vector<SymbolId> with_unions_; // data whose initialiser lists the members of a union
};

} // namespace

WrittenSymbols write_used_symbols(Builder& builder, Signatures& signatures, Constants& constants, SymbolId c_main) {
    return SymbolWriter(builder, signatures, constants, c_main).write_all();
}

} // namespace wye::codegen
