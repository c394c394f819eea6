package io.github.vmpowersort.integration.harness;

/** A record as a mapper hands it over. */
public record Emitted(Object key, Object value, int partition) {}
