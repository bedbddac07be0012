package io.luminova.validation.jdbc;

import io.luminova.validation.rule.TableRows.Filter;
import io.luminova.validation.rule.TableRows.Test;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.Hibernate;
import org.hibernate.boot.model.naming.Identifier;
import org.hibernate.boot.model.relational.QualifiedTableName;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;

/**
 * What Hibernate knows of the tables in one database: their schemas, their keys, and how each column stores its property.
 * JPA itself tells none of these. {@link JpaRows} asks it from its first lookup on.
 */
final class HibernateMapping {
    private final List<SessionFactoryImplementor> units = new ArrayList<>();

    HibernateMapping(DataSource source, ListableBeanFactory beans) {
        for (EntityManagerFactory unit : BeanFactoryUtils.beansOfTypeIncludingAncestors(
                        beans, EntityManagerFactory.class)
                .values()) {
            if (unit instanceof EntityManagerFactoryInfo info
                    && Objects.equals(target(source), target(info.getDataSource()))
                    && info.getNativeEntityManagerFactory() instanceof SessionFactoryImplementor hibernate) {
                units.add(hibernate);
            }
        }
    }

    private static @Nullable DataSource target(@Nullable DataSource source) {
        return source instanceof DelegatingDataSource proxy && proxy.getTargetDataSource() != null
                ? target(proxy.getTargetDataSource())
                : source;
    }

    /** Where to look for a table: in Hibernate's default schema, in the connection's, and in that of its entity. */
    List<List<String>> placesOf(List<String> name) {
        if (name.size() > 1) {
            return List.of(name);
        }
        QualifiedTableName bare = new QualifiedTableName(null, null, new Identifier(name.get(0), false));
        List<List<String>> mapped = columns().stream()
                .map(MappedColumn::table)
                .filter(table -> table.get(table.size() - 1).equalsIgnoreCase(name.get(0)))
                .distinct()
                .toList();
        return Stream.of(
                        units.stream()
                                .map(unit -> Table.partsOf(
                                        unit.getSqlStringGenerationContext().format(bare)))
                                .toList(),
                        List.of(name),
                        mapped.size() == 1 ? mapped : List.<List<String>>of())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The table, with the mapping of each column that has one. */
    Table describe(Table table) {
        List<MappedColumn> own =
                columns().stream().filter(column -> table.is(column.table())).toList();
        return table.with(column -> column.mappedBy(own.stream()
                .filter(mapped -> mapped.name().equalsIgnoreCase(column.name()))
                .toList()));
    }

    private List<MappedColumn> columns() {
        List<MappedColumn> columns = new ArrayList<>();
        for (SessionFactoryImplementor unit : units) {
            unit.getMappingMetamodel().forEachEntityDescriptor(entity -> {
                columns.addAll(keyColumns(entity));
                String id = entity.getIdentifierPropertyName();
                collect(entity.getIdentifierMapping(), id == null ? "" : id, unit, columns);
                entity.forEachAttributeMapping(part -> collect(part, part.getPartName(), unit, columns));
                if (entity.getSoftDeleteMapping() != null) {
                    SelectableMapping flag = entity.getSoftDeleteMapping();
                    columns.add(MappedColumn.of(flag, flag, "", false, unit));
                }
            });
        }
        return columns;
    }

    private static List<MappedColumn> keyColumns(EntityPersister entity) {
        List<MappedColumn> columns = new ArrayList<>();
        entity.visitConstraintOrderedTables((table, key) -> key.get()
                .accept((index, place) -> columns.add(MappedColumn.of(
                        place, entity.getIdentifierMapping().getSelectable(index), "", true, entity.getFactory()))));
        return columns;
    }

    private static void collect(
            ModelPart part, String property, SessionFactoryImplementor unit, List<MappedColumn> columns) {
        if (part instanceof EmbeddableValuedModelPart embedded) {
            embedded.getEmbeddableTypeDescriptor()
                    .forEachAttributeMapping(inner -> collect(inner, inner.getPartName(), unit, columns));
            return;
        }
        boolean holdsIds = part instanceof EntityAssociationMapping other && other.isReferenceToPrimaryKey();
        part.forEachSelectable((index, column) -> {
            if (!column.isFormula()) {
                columns.add(MappedColumn.of(column, column, property, holdsIds, unit));
            }
        });
    }

    boolean isEntity(Object value) {
        return persisterOf(value) != null;
    }

    /** An entity stands for its id, and any other value for itself. */
    Object idOrSelf(Object value, Column column) {
        EntityPersister entity = persisterOf(value);
        if (entity == null) {
            return value;
        }
        if (entity.getIdentifierMapping() instanceof EmbeddableValuedModelPart || !column.mayHoldIds()) {
            throw new IllegalStateException("The rules exists and unique cannot compare the column " + column.name()
                    + " with the entity " + entity.getEntityName() + ". They take its id, if that is a plain value.");
        }
        return Objects.requireNonNullElse(idOf(value, entity), Column.NO_VALUE);
    }

    /**
     * The key of an entity's row in a table, which is empty while the entity has no id.
     *
     * @param claimed whether the id may be a client's
     * @return null if the entity is not stored in that table
     */
    @Nullable
    List<Filter> keyOf(Object entity, Table table, boolean claimed) {
        EntityPersister mapping = Objects.requireNonNull(persisterOf(entity));
        List<MappedColumn> columns = keyColumns(mapping).stream()
                .filter(column -> table.is(column.table()))
                .toList();
        if (columns.isEmpty()) {
            return null;
        }
        List<Filter> key = new ArrayList<>();
        Object id = idOf(entity, mapping);
        if (id != null) {
            mapping.getIdentifierMapping()
                    .breakDownJdbcValues(
                            id,
                            (index, value, part) -> {
                                if (value != null) {
                                    MappedColumn column = columns.get(index);
                                    key.add(new Filter(column.name(), Test.OWN_KEY, column.bound(value), claimed));
                                }
                            },
                            null);
        }
        return key.size() == columns.size() ? key : List.of();
    }

    private static @Nullable Object idOf(Object entity, EntityPersister mapping) {
        return mapping.getFactory().getPersistenceUnitUtil().getIdentifier(entity);
    }

    private @Nullable EntityPersister persisterOf(Object value) {
        return units.stream()
                .map(unit -> unit.getMappingMetamodel().findEntityDescriptor(Hibernate.getClassLazy(value)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
