package dev.fd4.vm.jvm.emit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassVisitor;

/**
 * The objects that a generated class refers to. They reach it as class data and become static final
 * fields, which HotSpot treats as constants.
 */
final class Constants {
  final String owner;
  private final List<Object> values = new ArrayList<>();
  private final List<String> types = new ArrayList<>();

  Constants(String owner) {
    this.owner = owner;
  }

  @SuppressWarnings("ReferenceEquality") // Equal values that are distinct must stay so.
  private int indexOf(Object value, String type) {
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i) == value && types.get(i).equals(type)) {
        return i;
      }
    }
    values.add(value);
    types.add(type);
    return values.size() - 1;
  }

  void load(Emitter out, Object value, String type) {
    out.field(GETSTATIC, owner, "k" + indexOf(value, type), "L" + type + ";");
  }

  /** Returns the class data. Its last element is left for the class's one instance. */
  Object[] classData() {
    return values.toArray(new Object[values.size() + 1]);
  }

  /** {@code static { data = classData(); k0 = (T0) data[0]; ...; publish(data, new This()); } } */
  void writeInitializer(ClassVisitor type) {
    Emitter out = new Emitter(type, ACC_STATIC, "<clinit>", "()V", this);
    String lookup = "Ljava/lang/invoke/MethodHandles$Lookup;";
    out.callStatic("java/lang/invoke/MethodHandles", "lookup", "()" + lookup);
    out.callStatic(Names.SUPPORT, "classData", "(" + lookup + ")" + Names.OBJECTS);
    for (int i = 0; i < values.size(); i++) {
      String descriptor = "L" + types.get(i) + ";";
      type.visitField(ACC_STATIC | ACC_FINAL, "k" + i, descriptor, null, null);
      out.op(DUP);
      out.push(i);
      out.op(AALOAD);
      out.type(CHECKCAST, types.get(i));
      out.field(PUTSTATIC, owner, "k" + i, descriptor);
    }
    out.type(NEW, owner);
    out.op(DUP);
    out.call(INVOKESPECIAL, owner, "<init>", "()V");
    out.callStatic(Names.SUPPORT, "publish", "(" + Names.OBJECTS + Names.AN_ENTRY + ")V");
    out.op(RETURN);
    out.end();
  }
}
