// What a symbol on the parser's stack carries. A larger value is passed as an OpenList of one element.
#pragma once

#include "grammar/ast/ast.h"
#include "grammar/build/open_list.h"

namespace wye {

struct OpenPath {
    OpenList segments;
    ast::TypeExprId qualifier;
    bool inferred = false;
    bool is_rooted = false;
};

// The statements or items of a pair of braces, or of a file.
struct OpenBody {
    OpenList elements;
    List<ast::Attribute> inner_attributes;
};

struct Fields {
    List<ast::FieldDecl> list;
    ast::Shape shape = ast::Shape::Unit;
};

// The keywords before a function, a `fn` pointer or a closure.
struct FnQualifiers {
    NameId abi{};
    bool is_const = false;
    bool is_async = false;
    bool is_unsafe = false;
    bool is_safe = false;
    bool is_move = false;
};

struct Reach {
    ast::Visibility visibility = ast::Visibility::Private;
    ast::PathId visible_in{};
};

struct Params {
    List<ast::Param> list;
    bool has_receiver = false;
    bool is_variadic = false;
};

// All of an `if` clause that comes before its body.
struct ClauseHead {
    ast::ExprId condition;
    Span keyword;
    bool is_const = false;
};

union SemanticValue {
    SemanticValue() : path() {}

    uint32_t token; // for a joined token, such as an attribute: the index of its first lexer token
    bool flag;
    NameId name;
    BinaryOp op;
    Reach visibility;
    ast::Ident ident;
    ast::ExprId expr;
    ast::PatId pattern;
    ast::TypeExprId type;
    ast::ItemId item;
    ast::ClosureId closure;
    ast::Arm arm;
    List<ast::Attribute> attributes;
    List<ast::GenericArg> args;
    List<ast::Bound> bounds;
    List<ast::GenericParam> generics;
    List<ast::WherePredicate> predicates;
    OpenList list;
    OpenPath path;
    OpenBody body;
    Fields fields;
    FnQualifiers qualifiers;
    Params params;
    ClauseHead clause;
};
static_assert(sizeof(SemanticValue) == 16 && std::is_trivially_copyable_v<SemanticValue>);

} // namespace wye
