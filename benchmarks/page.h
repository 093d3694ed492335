#pragma once

#include <string>
#include <vector>

#include "benchmarks/report.h"

namespace leadbyte::bench {

/// `page` with the text between each `<!-- name -->` and `<!-- /name -->` replaced by that section.
/// Throws if a section is missing, or lacks a figure that the page has now.
std::string with_sections(std::string page, const std::vector<Section>& sections);

}  // namespace leadbyte::bench
