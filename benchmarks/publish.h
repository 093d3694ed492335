#pragma once

#include <filesystem>

#include "benchmarks/race.h"

namespace leadbyte::bench {

/// Rewrites the project's page of results for this kind of CPU, its chart, and the figures in its
/// README. Throws, and changes nothing, if a peer or a kind of data was missing from the run.
void publish(const std::filesystem::path& project, const std::string& commit,
             const std::vector<Row>& rows);

}  // namespace leadbyte::bench
