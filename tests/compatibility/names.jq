# The names that a report or an EDID's JSON shows, one a line.
def keys_of($kind):
  paths as $path
  | select($path[-1] | type == "string")
  | "key \($kind) \($path | map(strings) | join("."))" as $key
  | $key, (getpath($path) | values | "\($key) \(type)");

if has("timings") then keys_of("edid")
else
  keys_of(if has("points") then "sweep" else "report" end),
  "verdict \(.verdict)",
  (.checks[] | "check \(.id)", "status \(.status)"),
  (.checks[] | select((.unit // "") != "") | "check \(.id) \(.unit)"),
  "diagnosis \(.diagnoses[].id)",
  "event \(.events[].event)"
end
