package dev.fd4.core.host;

import dev.fd4.core.values.Exact;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A guest list whose elements are converted when they are asked for. A guest can build a list that
 * is too deep, or shares too much, to be copied whole.
 */
final class ListView extends AbstractList<@Nullable Object> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;

  private final transient GuestValue source;
  private final transient List<Object> elements;

  ListView(GuestValue source, List<Object> elements) {
    this.source = source;
    this.elements = elements;
  }

  GuestValue source() {
    return source;
  }

  @Override
  public @Nullable Object get(int index) {
    Object element = elements.get(index);
    return element instanceof Exact exact ? exact.value() : source.realm().toJava(element);
  }

  @Override
  public int size() {
    return elements.size();
  }

  private Object writeReplace() throws ObjectStreamException {
    return StoredValue.of(source, true);
  }
}
