package io.github.vmpowersort.benchmarks.paper;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Set;

/** What every experiment is to run, and where its tables and files go. */
record Plan(int size, Set<DataType> types, Set<Sort> sorts, PrintWriter out, Path directory) {}
