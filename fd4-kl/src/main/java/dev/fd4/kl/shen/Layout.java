package dev.fd4.kl.shen;

import java.util.ArrayList;
import java.util.List;

/** The two ways in which Shen's kernel is published, each with its files in loading order. */
public enum Layout {
  /** Every file only defines functions, and {@code shen.initialise} sets the kernel up. */
  COMMUNITY(
      "core declarations dict init load macros prolog reader sequent sys t-star toplevel track"
          + " types writer yacc"),

  /** Mark Tarver's S series, which sets itself up as its files run. */
  S_SERIES(
      "yacc core load prolog reader sequent sys toplevel track writer macros declarations t-star"
          + " types");

  /** The functions that a kernel of either layout must define. */
  public static final List<String> ENTRY_POINTS =
      List.of(
          "compile",
          "shen.<s-exprs>",
          "shen.process-sexprs",
          "shen.shen->kl",
          "shen.app",
          "declare",
          "load",
          "pr");

  private static final String ADVICE =
      ". Shen's kernel is not part of fd4: run 'fd4 shen install', or get it from https://shenlanguage.org or https://github.com/Shen-Language/shen-sources/releases and give its zip or its folder";

  private final String names;

  Layout(String names) {
    this.names = names;
  }

  /**
   * Recognises a kernel by its files.
   *
   * @throws IllegalArgumentException if it is incomplete or too old
   */
  static Layout of(KernelFiles files) {
    Layout layout = files.has("init.kl") || files.has("dict.kl") ? COMMUNITY : S_SERIES;
    List<String> missing = new ArrayList<>();
    for (String file : layout.files()) {
      if (!files.has(file)) {
        missing.add(file);
      }
    }
    if (!missing.isEmpty()) {
      throw incomplete(files, "it lacks " + String.join(", ", missing));
    }
    return layout;
  }

  /** Releases up to 22 are known by their reader, which the later ones replaced. */
  static IllegalArgumentException incomplete(KernelFiles files, String why) {
    boolean old =
        files
            .source("reader.kl")
            .filter(reader -> reader.text().contains("shen.<st_input>"))
            .isPresent();
    return refusal(
        "the Shen kernel in "
            + files
            + (old ? " is too old: it is release 22 or earlier" : " is incomplete: " + why));
  }

  static IllegalArgumentException refusal(String problem) {
    return new IllegalArgumentException(problem + ADVICE);
  }

  /** Returns the names of its files. */
  public List<String> files() {
    List<String> files = new ArrayList<>();
    for (String name : names.split(" ", -1)) {
      files.add(name.concat(".kl"));
    }
    return files;
  }
}
