// The generated parsers of protobuf, which benchmarks/protobuf/ builds as modules.
#pragma once

#include "benchmarks/columns.h"
#include "benchmarks/race.h"

namespace leadbyte::bench {

/// The module's name gives its release.
void load_protobuf_parser(const std::filesystem::path& module);

/// The releases that have been loaded.
std::vector<std::string> protobuf_parsers();

/// Enters each as "protobuf/RELEASE". It parses a batch at a time, as one packed field.
template <class T>
void add_protobuf_parsers(Race& race, const std::vector<T>& stored, const std::vector<T>& expected,
                          Coding coding);

/// Races decode_protobuf against them, and against decode_packed.
void add_protobuf_races();

}  // namespace leadbyte::bench
