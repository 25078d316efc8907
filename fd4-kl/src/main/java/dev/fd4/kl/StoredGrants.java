package dev.fd4.kl;

import dev.fd4.core.HostFunction;
import dev.fd4.core.host.Storage;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The serial form of the grants that can travel. The name of this class and of its components are
 * part of that format.
 *
 * @param functions the name, the arity and the code of each host function, in turn
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record StoredGrants(
    int version,
    boolean library,
    boolean data,
    Class<?>[] classes,
    String[] packages,
    Object[] functions)
    implements Serializable {

  KlBuilder builder() throws InvalidObjectException {
    Storage.checkVersion(version);
    KlBuilder builder = Kl.builder();
    if (library) {
      builder.library();
    }
    if (data) {
      builder.allowData();
    }
    Arrays.stream(classes).forEach(builder::allowClass);
    Arrays.stream(packages).forEach(builder::allowPackage);
    for (int i = 0; i < functions.length; i += 3) {
      builder.function(
          (String) functions[i], (Integer) functions[i + 1], (HostFunction) functions[i + 2]);
    }
    return builder;
  }

  /** The serial form of the language of a KLambda program. */
  record AsLanguage(StoredGrants grants) implements Serializable {
    private Object readResolve() throws InvalidObjectException {
      return grants.builder().language();
    }
  }
}
