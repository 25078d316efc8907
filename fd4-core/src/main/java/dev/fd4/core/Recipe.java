package dev.fd4.core;

import dev.fd4.core.backend.Backend;
import dev.fd4.core.host.Storage;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a program was compiled from, so that another JVM can compile it again. */
final class Recipe {
  /** A function or a value of the host's, under the text of its type. */
  record Hosted(String name, String type, Object value) {}

  private final Language language;
  private final Source source;
  private final List<Hosted> hosted;
  private @Nullable UUID identity;

  Recipe(Language language, Source source, List<Hosted> hosted) {
    this.language = language;
    this.source = source;
    this.hosted = List.copyOf(hosted);
  }

  synchronized Serializable stored(Backend backend, Limits limits, @Nullable Appendable output)
      throws NotSerializableException {
    if (output != null) {
      throw Storage.refusal("a program's output", "it stays in this JVM; give it to run instead");
    }
    List<Serializable> definitions = new ArrayList<>();
    for (Hosted each : hosted) {
      definitions.addAll(
          List.of(each.name(), each.type(), Storage.hosted(each.name(), each.value())));
    }
    if (identity == null) {
      identity = UUID.randomUUID();
    }
    return new Stored(
        Storage.VERSION,
        identity,
        storedLanguage(),
        source,
        Storage.backend(backend),
        limits,
        definitions.toArray());
  }

  private Serializable storedLanguage() throws NotSerializableException {
    if (language instanceof Storage.Portable portable) {
      return portable.portable();
    } else if (language instanceof Serializable serializable) {
      return serializable;
    } else if (Language.all().stream().anyMatch(known -> known.getClass() == language.getClass())) {
      return language.name();
    }
    throw Storage.refusal(
        "the language " + language.name(), "it is neither registered nor Serializable");
  }

  /**
   * The serial form of a program. The name of this class and of its components are part of it.
   *
   * @param definitions the name, the type and the value of each of the host's, in turn
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Stored(
      int version,
      UUID identity,
      Object language,
      Source source,
      Object backend,
      Limits limits,
      Object[] definitions)
      implements Serializable {
    private Object readResolve() throws InvalidObjectException {
      Storage.checkVersion(version);
      return Storage.compileOnce(identity, source, this::compile);
    }

    private Program compile() {
      ProgramBuilder builder =
          Program.builder(
              language instanceof Language own ? own : Language.named((String) language));
      for (int i = 0; i < definitions.length; i += 3) {
        builder.value((String) definitions[i], (String) definitions[i + 1], definitions[i + 2]);
      }
      return builder.backend(Storage.backendOf(backend)).limits(limits).compile(source);
    }
  }
}
