package io.luminova.validation.convert;

import io.luminova.validation.rule.engine.SentValue;
import io.luminova.validation.rule.engine.SentVerdicts;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the input to each object that Jakarta will validate, and has the rules of its class judge what was sent for
 * it. {@link Conversion#judge} uses one for each request.
 */
final class SentJudge {
    private final Conversion conversion;
    private final ClassRules.Source source;
    private final SentVerdicts verdicts;

    SentJudge(Conversion conversion, ClassRules.Source source, SentVerdicts verdicts) {
        this.conversion = conversion;
        this.source = source;
        this.verdicts = verdicts;
    }

    /** The tree has the rules that stand on the entry itself. */
    void visit(SentNode parent, int at, List<Class<?>> groups, RuleTree tree) {
        SentNode node = parent.child(at);
        SentNode.Details details = node == null ? null : node.details();
        if (node != null && details != null) {
            judgeObject(node, details.properties(), parent, at, groups);
        } else if (node != null
                && node.size() > 0
                && Objects.requireNonNull(node.shape(0)).kind() != Shape.Kind.SINGLE) {
            RuleTree items = tree.parts().getOrDefault(RuleTree.EACH, RuleTree.EMPTY);
            PropertyTable row = items.isNullable()
                    ? null
                    : Objects.requireNonNull(node.shape(0)).properties();
            for (int i = 0; i < node.size() && !verdicts.isFull(); i++) {
                if (row != null && node.sent(i) == null) {
                    // Jakarta passes over a null row, and the handler would trip over it.
                    judgeObject(null, row, node, i, groups);
                } else {
                    visit(node, i, groups, items);
                }
            }
        }
    }

    private void judgeObject(
            @Nullable SentNode node, PropertyTable table, SentNode parent, int at, List<Class<?>> groups) {
        ClassRules rules = source.of(table.owner(), groups);
        SentValue.Parts sent = SentViews.ofObject(conversion, node, table);
        Supplier<String> path = () -> parent.javaPath(at);
        for (ClassRules.Constraint constraint : rules.constraints()) {
            constraint.schema().judgeSent(sent, path, constraint.annotation(), verdicts);
        }
        if (node != null) {
            rules.cascades().forEach((name, within) -> {
                Shape property = table.ofJavaName(name);
                int position = property == null ? -1 : node.positionOf(property);
                if (position >= 0) {
                    visit(node, position, within, rules.tree().parts().getOrDefault(name, RuleTree.EMPTY));
                }
            });
        }
    }
}
