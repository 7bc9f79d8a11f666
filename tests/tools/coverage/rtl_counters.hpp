// Keeps the line counters of Verilated models. Only `make coverage` compiles this in.
#pragma once

#include <fstream>
#include <map>
#include <string>

#include <unistd.h>

#include <verilated_cov.h>

// A test makes thousands of models, so their counts are added up, to leave one file a process.
class RtlCounters
{
public:
    void add(VerilatedContext &context)
    {
        context.coveragep()->write(path.c_str());
        std::ifstream file(path);
        for (std::string line; std::getline(file, line);) {
            const size_t count = line.rfind(' ');
            if (line[0] == 'C')
                counts[line.substr(0, count)] += std::stoull(line.substr(count));
        }
    }

    ~RtlCounters()
    {
        std::ofstream file(path);
        file << "# SystemC::Coverage-3\n";
        for (const auto &[point, count] : counts)
            file << point << ' ' << count << '\n';
    }

private:
    const std::string path = RTL_COUNTS_FOLDER "/" + std::to_string(getpid()) + ".dat";
    std::map<std::string, unsigned long long> counts;
};

inline void keep_rtl_counters(VerilatedContext &context)
{
    static RtlCounters counters;
    counters.add(context);
}
