package dev.fd4.kl.shen;

import dev.fd4.core.Source;
import dev.fd4.core.term.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What is in a kernel's sources.
 *
 * @param definitions its functions, and those of its extensions
 * @param forms the rest of its own files, in order
 */
record KernelText(Map<Symbol, Definition> definitions, List<Object> forms) {

  /** Reads the kernel's own files, and then those of its extensions that are present. */
  static List<Source> sources(KernelFiles files, Layout layout) {
    List<Source> sources = new ArrayList<>();
    for (String file : layout.files()) {
      sources.add(files.source(file).orElseThrow());
    }
    for (String file : KernelFiles.EXTENSIONS) {
      files.source(file).ifPresent(sources::add);
    }
    return sources;
  }

  /**
   * Finds the definitions in what {@link #sources} gave.
   *
   * @throws IllegalArgumentException if the kernel is incomplete
   */
  static KernelText scan(KernelFiles files, Layout layout, List<Source> sources) {
    KernelText text = new KernelText(new HashMap<>(), new ArrayList<>());
    List<String> own = layout.files();
    for (int i = 0; i < own.size(); i++) {
      Definition.Contents contents = Definition.scan(sources.get(i));
      if (contents.definitions().isEmpty()) {
        throw Layout.incomplete(files, own.get(i) + " defines nothing");
      }
      contents.definitions().forEach(found -> text.definitions.put(found.name(), found));
      text.forms.addAll(contents.forms());
    }
    for (String name : Layout.ENTRY_POINTS) {
      if (!text.definitions.containsKey(Symbol.of(name))) {
        throw Layout.incomplete(files, "it does not define " + name);
      }
    }
    for (Source extension : sources.subList(own.size(), sources.size())) {
      Definition.scan(extension)
          .definitions()
          .forEach(found -> text.definitions.putIfAbsent(found.name(), found));
    }
    return text;
  }
}
