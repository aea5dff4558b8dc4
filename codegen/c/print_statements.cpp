// Names, lines and statements.
#include <algorithm>

#include "codegen/c/literals.h"
#include "codegen/c/printer.h"
#include "codegen/c/text.h"
#include "codegen/quirks/reentry.h"
#include "codegen/quirks/sdcc_statements.h"

namespace wye::codegen {
namespace {

constexpr size_t indent_width = 4;
constexpr size_t line_width = 100;
// A break that leaves less than this on a line gains nothing.
constexpr size_t shortest_piece = 24;

} // namespace

void Printer::start(SymbolId user) {
    leave_scope(0);
    label_counts_.clear();
    breaks_.clear();
    user_ = user;
    mapped_ = {};
    case_after_gap_ = {};
    line_start_ = out_.size();
}

void Printer::name_variable(c::VariableId id) {
    const NameId wanted = c_[id].wanted_name;
    if (wanted.index >= attempts_.size()) attempts_.resize(unit_.program.session.names.size());
    const uint32_t taken = attempts_[wanted.index];
    NameId name;
    while (!name || in_scope_[name.index]) {
        name = unit_.names.local(wanted, ++attempts_[wanted.index]);
        if (name.index >= in_scope_.size()) in_scope_.resize(2 * size_t{name.index});
    }
    in_scope_[name.index] = true;
    scoped_names_.push_back({wanted, name, taken});
    c_[id].name = name;
}

void Printer::leave_scope(size_t kept) {
    for (; scoped_names_.size() > kept; scoped_names_.pop_back()) {
        in_scope_[scoped_names_.back().name.index] = false;
        attempts_[scoped_names_.back().wanted.index] = scoped_names_.back().attempts;
    }
}

void Printer::print_variable(c::VariableId id) {
    if (c_[id].merged_into) id = c_[id].merged_into;
    out_ += unit_.names.text(c_[id].name);
}

void Printer::print_declaration(c::VariableId id, c::ExprId value) {
    name_variable(id);
    const c::Variable& variable = c_[id];
    const std::string_view type =
        variable.spelled_type.empty() ? unit_.types.spell(variable.type) : variable.spelled_type;
    if (!value) out_ += quirks::storage_of_local(unit_, recursion_, user_, variable);
    if (variable.is_wide_counter && !variable.is_parameter) out_ += "WYE_WIDE ";
    append_declaration(out_, type, unit_.names.text(variable.name));
    if (!value) return;
    out_ += " = ";
    print_element(value);
}

void Printer::print_label(c::LabelId id) {
    c::Label& label = c_[id];
    if (label.number == 0) {
        auto count = std::find_if(label_counts_.begin(), label_counts_.end(),
                                  [&](const auto& entry) { return entry.first == label.wanted_name; });
        if (count == label_counts_.end()) count = label_counts_.insert(count, {label.wanted_name, 0});
        label.number = ++count->second;
    }
    out_ += label.wanted_name;
    if (label.number > 1) out_.append("_").append(std::to_string(label.number));
}

void Printer::print_line_directive(uint32_t offset) {
    if (!unit_.options.line_directives || offset == 0) return;
    const Sources& sources = unit_.program.session.sources;
    const Location wanted = sources.locate(offset);
    if (sources[wanted.file].is_prelude) return;
    const std::string_view since = std::string_view(out_).substr(mapped_.file ? mapped_at_ : out_.size());
    mapped_.line += static_cast<uint32_t>(std::count(since.begin(), since.end(), '\n'));
    if (mapped_.file != wanted.file || mapped_.line != wanted.line) {
        out_.append("#line ").append(std::to_string(wanted.line));
        if (mapped_.file != wanted.file) out_.append(" ").append(quoted_string(sources[wanted.file].path));
        out_ += '\n';
    }
    mapped_ = wanted;
    mapped_at_ = line_start_ = out_.size();
}

void Printer::begin_line(uint32_t offset) {
    print_line_directive(offset);
    line_start_ = out_.size();
    out_.append(indent_ * indent_width, ' ');
}

void Printer::end_line() {
    // With #line, a statement keeps to the one line that stands for its source.
    if (out_.size() - line_start_ > line_width && !mapped_.file) wrap_line();
    breaks_.clear();
    out_ += '\n';
    line_start_ = out_.size();
}

void Printer::allow_break(uint32_t rank) {
    breaks_.push_back({out_.size(), bracket_depth_ * 32 + rank});
    out_ += ' ';
}

void Printer::wrap_line() {
    const std::string line = out_.substr(line_start_);
    const size_t margin = std::min((indent_ + 2) * indent_width, line_width / 2);
    size_t done = 0;
    out_.resize(line_start_);
    for (auto next = breaks_.begin(); next != breaks_.end();) {
        const size_t limit = done + line_width - (done == 0 ? 0 : margin);
        if (line.size() <= limit) break;
        auto best = next;
        for (auto other = next; other != breaks_.end() && other->at - line_start_ <= limit; ++other)
            if (other->rank <= best->rank || best->at - line_start_ < done + shortest_piece) best = other;
        out_.append(line, done, best->at - line_start_ - done).append("\n").append(margin, ' ');
        done = best->at - line_start_ + 1;
        next = best + 1;
    }
    out_.append(line, done);
}

void Printer::print_signature(std::string_view name, bool is_variadic) {
    append_declaration(
        out_, builder_.spelled_result.empty() ? unit_.types.spell(builder_.result) : builder_.spelled_result, name);
    out_ += builder_.parameters.empty() ? "(void" : "(";
    for (const c::VariableId parameter : builder_.parameters) {
        if (parameter != builder_.parameters.front()) {
            out_ += ',';
            allow_break(0);
        }
        print_declaration(parameter, {});
    }
    out_ += is_variadic ? ", ...)" : ")";
    if (out_.size() - line_start_ > line_width && !mapped_.file) wrap_line();
    breaks_.clear();
    line_start_ = out_.size();
}

void Printer::print_body() {
    end_line();
    begin_line(builder_.opening_offset);
    print_braced(builder_.body, builder_.offset);
    end_line();
}

void Printer::print_statements(c::BlockId block) {
    ++indent_;
    for (c::StmtId at = c_[block].first; at; at = c_[at].next) {
        const c::Stmt& stmt = c_[at];
        if (stmt.kind != c::StmtKind::Label) {
            print_statement(stmt);
            continue;
        }
        --indent_;
        begin_line();
        ++indent_;
        print_label(stmt.label());
        out_ += stmt.next && c_[stmt.next].kind != c::StmtKind::Declare ? ":" : ":;";
        end_line();
    }
    --indent_;
}

void Printer::print_braced(c::BlockId block, uint32_t closing_offset) {
    const size_t outer = scoped_names_.size();
    out_ += '{';
    end_line();
    print_statements(block);
    begin_line(closing_offset);
    out_ += '}';
    leave_scope(outer);
}

void Printer::print_statement(const c::Stmt& stmt) {
    if (stmt.kind == c::StmtKind::Case) return print_case(stmt);
    begin_line(stmt.offset);
    switch (stmt.kind) {
    case c::StmtKind::Evaluate: print_for_effect(stmt.expr); break;
    case c::StmtKind::Declare: print_declaration(stmt.variable(), stmt.expr); break;
    case c::StmtKind::If: print_if(stmt); return end_line();
    case c::StmtKind::Loop: print_loop(stmt); return end_line();
    case c::StmtKind::Scope: print_braced(stmt.body); return end_line();
    case c::StmtKind::Switch:
        out_ += "switch (";
        print(stmt.expr, 0);
        out_ += ") ";
        case_after_gap_ = quirks::case_after_gap(builder_, stmt.body);
        print_braced(stmt.body);
        return end_line();
    case c::StmtKind::Goto:
        out_ += "goto ";
        print_label(stmt.label());
        break;
    case c::StmtKind::Break: out_ += "break"; break;
    case c::StmtKind::Continue: out_ += "continue"; break;
    case c::StmtKind::Return:
        out_ += stmt.expr ? "return " : "return";
        if (stmt.expr) print(stmt.expr, 0);
        break;
    case c::StmtKind::Case:
    case c::StmtKind::Label: break;
    }
    out_ += ';';
    end_line();
}

void Printer::print_for_effect(c::ExprId id) {
    const c::Expr& expr = c_[id];
    // A float operation is a macro.
    const bool is_call = expr.kind == c::ExprKind::Call && !is_float(unit_.program.types.kind(expr.type));
    const bool is_statement =
        expr.kind == c::ExprKind::Assign || is_call || expr.is(c::Op::Increment) || expr.is(c::Op::Decrement);
    if (!is_statement) out_ += "(void)";
    print(id, is_statement ? 0 : unary_precedence);
}

void Printer::print_if(c::Stmt stmt) {
    for (;;) {
        out_ += "if (";
        print(stmt.expr, 0);
        out_ += ") ";
        const c::Block& rest = c_[stmt.otherwise];
        const bool goes_on = !rest.empty() && rest.first == rest.last && c_[rest.first].kind == c::StmtKind::If;
        print_braced(stmt.body, goes_on ? c_[rest.first].offset : 0);
        if (rest.empty()) return;
        out_ += " else ";
        if (!goes_on) return print_braced(stmt.otherwise);
        stmt = c_[rest.first];
    }
}

void Printer::print_loop(const c::Stmt& stmt) {
    const size_t outer = scoped_names_.size();
    if (stmt.expr && !stmt.init && !stmt.step) {
        out_ += "while (";
        print(stmt.expr, 0);
    } else {
        out_ += "for (";
        if (stmt.variable())
            print_declaration(stmt.variable(), c_[stmt.init].right);
        else if (stmt.init)
            print(stmt.init, 0);
        for (const c::ExprId part : {stmt.expr, stmt.step}) {
            out_ += ';';
            if (!part) continue;
            allow_break(0);
            print(part, 0);
        }
    }
    out_ += ") ";
    print_braced(stmt.body);
    leave_scope(outer);
}

void Printer::print_case(const c::Stmt& stmt) {
    bool declares = false;
    for (c::StmtId at = c_[stmt.body].first; at; at = c_[at].next)
        declares = declares || c_[at].kind == c::StmtKind::Declare;
    --indent_;
    for (uint32_t at = 0; at < stmt.values.count; ++at) {
        const c::ExprId value = c_[stmt.values][at];
        begin_line(stmt.offset);
        if (value && value == case_after_gap_) out_ += "WYE_CASE_GAP ";
        out_ += value ? "case " : "default";
        if (value) print(value, assignment_precedence + 1);
        out_ += ':';
        if (declares && at + 1 == stmt.values.count) {
            out_ += ' ';
            print_braced(stmt.body);
        }
        end_line();
    }
    if (!declares) print_statements(stmt.body);
    ++indent_;
}

} // namespace wye::codegen
