package dev.fd4.cli.command;

import dev.fd4.cli.program.Catalog;
import dev.fd4.core.Language;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.BytecodeFormat;
import java.util.Iterator;

/** The values of flags, for the help and for shell completion. */
final class Candidates {
  private Candidates() {}

  static final class Languages implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Language.all().stream().map(Language::name).sorted().iterator();
    }
  }

  static final class Backends implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Backend.all().stream().map(Backend::name).iterator();
    }
  }

  static final class Machines implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Catalog.machineNames().iterator();
    }
  }

  static final class Formats implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return BytecodeFormat.all().stream().map(BytecodeFormat::name).sorted().iterator();
    }
  }

  static final class Listings implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Catalog.LISTINGS.iterator();
    }
  }
}
