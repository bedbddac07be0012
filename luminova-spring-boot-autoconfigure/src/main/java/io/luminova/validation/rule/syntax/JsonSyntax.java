package io.luminova.validation.rule.syntax;

import io.luminova.validation.rule.value.Ascii;
import java.util.BitSet;

/** The JSON text of RFC 8259, checked without recursion and without building anything. */
public final class JsonSyntax {
    private final String text;
    // For each open container, whether it is an object.
    private final BitSet objects = new BitSet();
    private int depth;
    private int at;

    private JsonSyntax(String text) {
        this.text = text;
    }

    public static boolean isValid(String text) {
        return new JsonSyntax(text).document();
    }

    private boolean document() {
        while (true) {
            if (depth > 0 && objects.get(depth) && !(token('"') && string() && token(':'))) {
                return false;
            }
            boolean object = token('{');
            if (object || token('[')) {
                if (!token(object ? '}' : ']')) {
                    objects.set(++depth, object);
                    continue;
                }
            } else if (!scalar()) {
                return false;
            }
            while (depth > 0 && token(objects.get(depth) ? '}' : ']')) {
                depth--;
            }
            if (depth == 0) {
                skipSpace();
                return at == text.length();
            }
            if (!token(',')) {
                return false;
            }
        }
    }

    private boolean scalar() {
        return token('"') ? string() : word("true") || word("false") || word("null") || number();
    }

    private boolean string() {
        while (at < text.length()) {
            char c = text.charAt(at++);
            if (c == '"') {
                return true;
            }
            if (c < ' ' || (c == '\\' && !escape())) {
                return false;
            }
        }
        return false;
    }

    private boolean escape() {
        if (!word("u")) {
            return oneOf("\"\\/bfnrt");
        }
        at += 4;
        return at <= text.length() && Ascii.only(text.substring(at - 4, at), Ascii.HEX);
    }

    private boolean number() {
        oneOf("-");
        if (!(word("0") || digits()) || (word(".") && !digits())) {
            return false;
        }
        if (!oneOf("eE")) {
            return true;
        }
        oneOf("+-");
        return digits();
    }

    private boolean digits() {
        int start = at;
        at = Ascii.skip(text, at, Ascii.DIGIT);
        return at > start;
    }

    private boolean word(String word) {
        boolean found = text.startsWith(word, at);
        at += found ? word.length() : 0;
        return found;
    }

    private boolean oneOf(String characters) {
        boolean found = at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
        at += found ? 1 : 0;
        return found;
    }

    private boolean token(char c) {
        skipSpace();
        boolean found = at < text.length() && text.charAt(at) == c;
        at += found ? 1 : 0;
        return found;
    }

    private void skipSpace() {
        while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
    }
}
