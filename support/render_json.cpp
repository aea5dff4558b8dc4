#include <nlohmann/json.hpp>

#include "support/render.h"

namespace wye {
namespace {

using Json = nlohmann::ordered_json;

void add_place(Json& object, Span span, const Sources& sources) {
    if (span.begin == 0) return;
    const Location begin = sources.locate(span.begin);
    const Location end = sources.locate(std::max(span.begin, span.end));
    object["file"] = sources[begin.file].path;
    object["line"] = begin.line;
    object["column"] = begin.column;
    object["end_line"] = end.line;
    object["end_column"] = end.column;
}

} // namespace

std::string render_json(const Diagnostic& diagnostic, const Sources& sources) {
    Json object;
    object["severity"] = severity_name(diagnostic.severity);
    object["code"] = code_name(diagnostic.code);
    object["message"] = diagnostic.message;
    add_place(object, diagnostic.primary.span, sources);
    object["label"] = diagnostic.primary.text;
    object["related"] = Json::array();
    for (const Label& label : diagnostic.secondary) {
        Json related;
        add_place(related, label.span, sources);
        related["label"] = label.text;
        object["related"].push_back(std::move(related));
    }
    object["notes"] = diagnostic.notes;
    object["help"] = diagnostic.helps;
    object["rendered"] = render_human(diagnostic, sources, false);
    return object.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace wye
