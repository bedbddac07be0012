package io.luminova.validation.jdbc;

import io.luminova.validation.rule.TableRows.Filter;
import io.luminova.validation.rule.TableRows.Test;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Reads an entity's tables and key columns from Hibernate's mapping, for {@link JpaRows}. JPA itself tells neither. */
final class HibernateKeys {
    private HibernateKeys() {}

    /**
     * The key of an entity's row in a table, which is empty while the entity has no id.
     *
     * @return null if the object is no entity of this unit, or is not stored in that table
     */
    static @Nullable List<Filter> of(Object entity, EntityManagerFactory unit, Predicate<List<String>> isTable) {
        EntityPersister mapping = unit instanceof SessionFactoryImplementor hibernate
                ? hibernate.getMappingMetamodel().findEntityDescriptor(Hibernate.getClassLazy(entity))
                : null;
        if (mapping == null) {
            return null;
        }
        List<String> columns = new ArrayList<>();
        mapping.visitConstraintOrderedTables((table, keyColumns) -> {
            if (columns.isEmpty() && isTable.test(List.of(unquoted(table).split("\\.", -1)))) {
                keyColumns.get().accept((index, column) -> columns.add(unquoted(column.getSelectionExpression())));
            }
        });
        if (columns.isEmpty()) {
            return null;
        }
        List<Filter> key = new ArrayList<>();
        Object id = unit.getPersistenceUnitUtil().getIdentifier(entity);
        if (id != null) {
            mapping.getIdentifierMapping()
                    .breakDownJdbcValues(
                            id,
                            (index, value, column) -> {
                                if (value != null) {
                                    boolean numeric = column.getJdbcMapping()
                                            .getJdbcType()
                                            .isInteger();
                                    key.add(new Filter(columns.get(index), Test.OWN_KEY, text(value, numeric), true));
                                }
                            },
                            null);
        }
        return key.size() == columns.size() ? key : List.of();
    }

    @SuppressWarnings("EnumOrdinal") // The column holds the position.
    private static String text(Object value, boolean numeric) {
        return value instanceof Enum<?> constant
                ? (numeric ? String.valueOf(constant.ordinal()) : constant.name())
                : value.toString();
    }

    private static String unquoted(String name) {
        return name.replaceAll("[\"`\\[\\]]", "");
    }
}
