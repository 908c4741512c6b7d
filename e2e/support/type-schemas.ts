import { createRequire } from "node:module";
import type TypeScript from "typescript";

// An import would first scan all nine megabytes for the names that they export.
const ts: typeof TypeScript = createRequire(import.meta.url)("typescript");

/** Our JSON types say more than a schema can, or less than it should. */
const FIXED = {
  ExactNumber: { type: "number" },
  Json: {},
  JsonObject: { type: "object" },
  Response: { type: "object" },
};
const PRIMITIVES = [
  [ts.TypeFlags.StringLike, { type: "string" }],
  [ts.TypeFlags.NumberLike, { type: "number" }],
  [ts.TypeFlags.BooleanLike, { type: "boolean" }],
  [ts.TypeFlags.Null, { type: "null" }],
  [ts.TypeFlags.Void | ts.TypeFlags.Undefined, { type: "object" }],
  [ts.TypeFlags.Unknown, {}],
];

/** Most of the text to parse, and part of no answer. One that did use them would be refused below, as `any`. */
const UNREAD = /node_modules\/(stripe|next|@?better-auth|@types)\//;

/** The JSON Schema of what each route's handler returns, by its type. Interfaces collect in `named`. */
export function answerSchemas(files: string[], configFile: string) {
  const { options } = ts.getParsedCommandLineOfConfigFile(configFile, {}, ts.sys);
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => (UNREAD.test(file) ? "" : ts.sys.readFile(file));
  const program = ts.createProgram(files, { ...options, incremental: false }, host);
  const checker = program.getTypeChecker();
  const named = {};
  const typesByName = new Map();

  function schemaOf(type: TypeScript.Type) {
    const name = (type.aliasSymbol ?? type.symbol)?.name;
    if (Object.hasOwn(FIXED, name)) return FIXED[name];
    if (type.isStringLiteral()) return { type: "string", enum: [type.value] };
    const primitive = PRIMITIVES.find(([flags]) => type.flags & flags);
    if (primitive) return primitive[1];
    if (type.isUnion())
      return unionSchema(type.types.filter((part) => !(part.flags & ts.TypeFlags.Undefined)));
    if (checker.isArrayType(type))
      return { type: "array", items: schemaOf(checker.getTypeArguments(type)[0]) };
    if (!(type.flags & ts.TypeFlags.Object) && !type.isIntersection()) {
      throw new Error(`No schema for the type ${checker.typeToString(type)}.`);
    }
    if (!type.isClassOrInterface()) return objectSchema(type);

    if ((typesByName.get(name) ?? type) !== type) throw new Error(`Two answers have a type called ${name}.`);
    typesByName.set(name, type);
    named[name] ??= { ...describe(type.symbol), ...objectSchema(type) };
    return { $ref: `#/components/schemas/${name}` };
  }

  function unionSchema(parts: TypeScript.Type[]) {
    const words = parts.filter((part) => part.isStringLiteral()).map((part) => part.value);
    const others = parts.filter((part) => !part.isStringLiteral()).map(schemaOf);
    const choices = [...(words.length ? [{ type: "string", enum: words.sort() }] : []), ...others];
    const distinct = [...new Set(choices.map((choice) => JSON.stringify(choice)))]
      .sort()
      .map((text) => JSON.parse(text));
    if (distinct.length === 1) return distinct[0];
    const plain = distinct.every((choice) => Object.keys(choice).join() === "type");
    return plain ? { type: distinct.map((choice) => choice.type) } : { anyOf: distinct };
  }

  function objectSchema(type: TypeScript.Type) {
    const values = type.getStringIndexType();
    if (values) return { type: "object", additionalProperties: schemaOf(values) };
    const fields = type.getProperties().toSorted((a, b) => (a.name < b.name ? -1 : 1));
    return {
      type: "object",
      properties: Object.fromEntries(
        fields.map((field) => [
          field.name,
          { ...describe(field), ...schemaOf(checker.getTypeOfSymbol(field)) },
        ]),
      ),
      required: fields.filter((field) => !(field.flags & ts.SymbolFlags.Optional)).map((field) => field.name),
    };
  }

  function describe(symbol: TypeScript.Symbol) {
    const description = ts.displayPartsToString(symbol.getDocumentationComment(checker));
    return description ? { description } : {};
  }

  function of(file: string, method: string) {
    const exported = checker.tryGetMemberInModuleExports(
      method,
      checker.getSymbolAtLocation(program.getSourceFile(file)),
    );
    return schemaOf(checker.getTypeArguments(checker.getTypeOfSymbol(exported))[0]);
  }
  return { of, named };
}
