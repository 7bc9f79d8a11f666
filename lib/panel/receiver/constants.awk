# Turns each `localparam int` of the RTL's package into a C constant: EdpLatency is RTL_EDP_LATENCY.
BEGIN { print "#pragma once\nenum {" }
$1 == "localparam" && $2 == "int" {
    sub(/;.*/, ",")
    $1 = $2 = ""
    gsub(/[A-Z]/, "_&")
    gsub(/ _/, " RTL_")
    print toupper($0)
}
END { print "};" }
