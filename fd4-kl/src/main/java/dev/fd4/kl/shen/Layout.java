package dev.fd4.kl.shen;

import java.nio.file.Files;
import java.nio.file.Path;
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

  private static final String ADVICE =
      ". Shen's kernel is not part of fd4: get it from https://shenlanguage.org or"
          + " https://github.com/Shen-Language/shen-sources/releases, and give the folder that"
          + " holds its .kl files (usually klambda)";

  private final String names;

  Layout(String names) {
    this.names = names;
  }

  /**
   * Recognises the kernel in a folder by its files.
   *
   * @throws IllegalArgumentException if the folder is missing or incomplete
   */
  public static Layout of(Path folder) {
    if (!Files.isDirectory(folder)) {
      String fault = Files.exists(folder) ? " is not a folder" : " does not exist";
      throw new IllegalArgumentException("the Shen kernel folder " + folder + fault + ADVICE);
    }
    boolean community =
        Files.exists(folder.resolve("init.kl")) || Files.exists(folder.resolve("dict.kl"));
    Layout layout = community ? COMMUNITY : S_SERIES;
    List<String> missing = new ArrayList<>();
    for (String file : layout.files()) {
      if (!Files.isRegularFile(folder.resolve(file))) {
        missing.add(file);
      }
    }
    if (!missing.isEmpty()) {
      throw incomplete(folder, "it lacks " + String.join(", ", missing));
    }
    return layout;
  }

  static IllegalArgumentException incomplete(Path folder, String why) {
    return new IllegalArgumentException(
        "the Shen kernel in " + folder + " is incomplete: " + why + ADVICE);
  }

  List<String> files() {
    List<String> files = new ArrayList<>();
    for (String name : names.split(" ", -1)) {
      files.add(name.concat(".kl"));
    }
    return files;
  }
}
