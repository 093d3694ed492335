// Zappy on JSON, in short messages and in long ones.
#include <random>

#include "benchmarks/races.h"
#include "benchmarks/scan.h"
#include "leadbyte/zappy.h"

namespace leadbyte::bench {
namespace {

/// An object of at least `size` bytes. Its keys and kinds of value come in no pattern, which is
/// harder on the branch predictor than a fixed schema.
std::string make_json(std::size_t size, std::mt19937_64& random) {
  static constexpr std::array kWords{"id",   "name",    "page",    "query",  "createdAt", "sort",
                                     "DESC", "user_id", "filters", "Berlin", "token",     "lang",
                                     "café", "items",   "status",  "open"};
  const auto word = [&] { return std::string{kWords[random() % kWords.size()]}; };
  const auto number = [&] { return std::to_string(random() >> (30 + random() % 32)); };
  const auto value = [&]() -> std::string {
    switch (random() % 8) {
      case 0: return random() % 2 == 0 ? "true" : "null";
      case 1: return "[" + number() + "," + number() + "]";
      case 2: return "\"https://" + word() + ".com/" + word() + "\"";
      case 3: return "{\"" + word() + "\":\"" + word() + " " + word() + "\"}";
      case 4:
      case 5: return number();
      default: return "\"" + word() + "\"";
    }
  };
  std::string text = "{";
  while (text.size() < size) text += "\"" + word() + "\":" + value() + ",";
  text.back() = '}';
  return text;
}

Race round_trips(std::size_t size) {
  std::mt19937_64 random{1};
  std::vector<std::string> texts;
  std::vector<std::string> messages;
  std::size_t total = 0;
  for (; total < 1000000; total += texts.back().size()) {
    texts.push_back(make_json(size, random));
    std::string again;
    require(zappy::append_encoded(texts.back(), messages.emplace_back()) &&
                zappy::append_decoded(messages.back(), again) && again == texts.back(),
            "Zappy");
  }
  const auto out = std::make_shared<std::string>(zappy::max_encoded_size(size + 200), '\0');
  const auto each = [out](std::vector<std::string> inputs, auto call) {
    return [out, call, all = share(std::move(inputs))] {
      for (const std::string& in : *all) require(static_cast<bool>(call(in, *out)), "Zappy");
    };
  };
  return {total,
          {{"encode", {}, each(std::move(texts), zappy::encode)},
           {"decode", {}, each(std::move(messages), zappy::decode)}}};
}

}  // namespace

void add_zappy_races() {
  const auto add = [](const char* label, std::size_t size) {
    add_race(
        {"zappy", label, "zappy", false, {}}, [size] { return round_trips(size); }, 1);
  };
  add("JSON of about 200 bytes", 190);
  add("1 KB", 1000);
  add("1 MB", 1000000);
  add("10 MB", 10000000);
}

}  // namespace leadbyte::bench
