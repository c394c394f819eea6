package io.github.vmpowersort.jobs.bench;

import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;

/** Where the JSON and the page go. It is checked before the runs, and created only after them. */
final class ReportDirectory {
  private final Path json;
  private final Path html;
  private final Path directory;

  ReportDirectory(Path chosen) throws IOException {
    directory = chosen.toAbsolutePath().normalize();
    json = directory.resolve("bench.json");
    html = directory.resolve("bench.html");
    for (Path file : List.of(json, html)) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new IOException(file + " exists already; choose another --report directory");
      }
    }
    Path existing = directory;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new IOException(existing + " is no writable directory; choose one with --report");
    }
  }

  /** Returns the page. */
  Path write(Report report) throws IOException {
    Files.createDirectories(directory);
    Files.writeString(json, JsonReport.render(report), CREATE_NEW);
    Files.writeString(html, HtmlReport.render(report), CREATE_NEW);
    return html;
  }
}
