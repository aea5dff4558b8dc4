// Writing results so that a failure never damages what was there. Faults are thrown as Trouble.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wye {

struct OutputFile {
    std::string path; // "-" is standard output
    std::string_view contents;
    bool is_program = false;
};

// A device, a pipe, or an open descriptor such as /dev/stderr: it is written to, and never replaced.
bool is_stream(const std::string& path);

// Writes each file beside its place, and moves them into place once all are whole. A file that holds the same bytes
// already keeps its time stamp. Refuses to write over any of `inputs`, or to write one file twice.
void write_outputs(const std::vector<OutputFile>& outputs, const std::vector<std::string>& inputs = {});

void write_standard_output(std::string_view text);
void write_standard_error(std::string_view text);

// A fresh private folder under $TMPDIR, removed with all that it holds.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const std::string& path() const { return path_; }
    std::string file(std::string_view name) const { return path_ + '/' + std::string(name); }

private:
    std::string path_;
};

} // namespace wye
