#include "tools/command/zappy_advice.h"

#include "tools/command/failure.h"
#include "tools/command/text/unicode.h"

namespace leadbyte::tools {
namespace {

constexpr std::string_view kUnwrap = "join its lines, as with tr -d '\\r\\n'";

bool is_base64url(char c) {
  return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'z') || c == '-' || c == '_';
}

std::string cure_for(std::string_view message, std::size_t at) {
  const std::string_view rest = message.substr(at);
  if (rest.find_first_not_of('=') == std::string_view::npos ||
      (rest[0] == '=' && (rest[1] == '=' || is_white_space(rest[1])))) {
    return "Zappy has no padding, so remove the trailing =";
  }
  if (is_line_end(rest[0])) {
    return zappy::decoded_size(message.substr(0, at))
               ? "the first line is a whole message, so use --lines for one on each line"
               : "the message seems wrapped, so " + std::string{kUnwrap};
  }
  if (is_white_space(rest[0])) return "a message has no spaces, so remove any that pasting added";
  if (rest[0] == '{' || rest[0] == '[')
    return "this looks like JSON, which `leadbyte encode` takes";
  if (rest[0] == '"' || rest[0] == '\'') return "remove the quotes";
  const std::string_view unpadded = message.substr(0, message.find_last_not_of('=') + 1);
  if (unpadded.find_first_of(":?#&=%.") != std::string_view::npos) {
    return "this looks like a URL, so give only the message from it: the value of one parameter, "
           "without any % escapes";
  }
  if (rest[0] == '+' || rest[0] == '/')
    return "this looks like plain base64, so convert it with tr +/ -_";
  return "a message has only letters, digits, - and _";
}

}  // namespace

std::string explain_bad_message(std::string_view message, zappy::Result result, bool is_one_line) {
  if (result.error != Error::invalid_character) {
    const bool may_be_wrapped = is_one_line && result.error == Error::truncated;
    return std::string{explain(result.error)} +
           (may_be_wrapped ? "; if one message was wrapped, " + std::string{kUnwrap} : "");
  }
  const std::string_view rest = message.substr(result.offset);
  if (is_base64url(rest[0]))
    return "the message's text is not UTF-8, so it is damaged or is not Zappy";
  return excerpt(rest.substr(0, first_character(rest).size)) + " is not base64url; " +
         cure_for(message, result.offset);
}

}  // namespace leadbyte::tools
