// The benchmark's peer: OPT as a maximum-weight matching of jobs to slots, by LEMON.
// Reads rows of whole numbers "release,deadline,weight" under a header, and prints JSON.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<long long>;

static void read_jobs(std::istream &in, Graph &graph, Weights &weights) {
    std::string header;
    std::getline(in, header);
    std::vector<Graph::Node> slots;
    size_t release, deadline;
    long long weight;
    char comma;
    while (in >> release >> comma >> deadline >> comma >> weight) {
        while (slots.size() < deadline)
            slots.push_back(graph.addNode());
        Graph::Node job = graph.addNode();
        for (size_t slot = release; slot < deadline; slot++)
            weights.set(graph.addEdge(job, slots[slot]), weight);
    }
}

int main(int argc, char **argv) {
    std::ifstream in(argc == 2 ? argv[1] : "");
    Graph graph;
    Weights weights(graph);
    read_jobs(in, graph, weights);
    if (!in.eof()) {
        std::cerr << "Usage: lemon_opt FILE, with rows of release,deadline,weight\n";
        return 1;
    }

    auto start = std::chrono::steady_clock::now();
    lemon::MaxWeightedMatching<Graph, Weights> matching(graph, weights);
    matching.run();
    std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    std::cout << "{\"opt\": \"" << matching.matchingWeight() << "\", \"seconds\": " << took.count()
              << "}\n";
}
