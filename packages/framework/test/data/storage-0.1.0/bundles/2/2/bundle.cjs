"use strict"; const __bundleUrl = require("node:url").pathToFileURL(__filename).href;
var __create = Object.create;
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __getProtoOf = Object.getPrototypeOf;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __name = (target, value) => __defProp(target, "name", { value, configurable: true });
var __esm = (fn, res, err) => function __init() {
  if (err) throw err[0];
  try {
    return fn && (res = (0, fn[__getOwnPropNames(fn)[0]])(fn = 0)), res;
  } catch (e) {
    throw err = [e], e;
  }
};
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toESM = (mod, isNodeMode, target) => (target = mod != null ? __create(__getProtoOf(mod)) : {}, __copyProps(
  // If the importer is in node compatibility mode or this is not an ESM
  // file that has been converted to a CommonJS file using a Babel-
  // compatible transform (i.e. "__esModule" has not been set), then set
  // "default" to the CommonJS "module.exports" for node compatibility.
  isNodeMode || !mod || !mod.__esModule ? __defProp(target, "default", { value: mod, enumerable: true }) : target,
  mod
));
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);

// greeter.ts
var greeter_exports = {};
__export(greeter_exports, {
  Greeter: () => Greeter
});
var import_greeting_api, import_mortise, precompiled_1, Greeter;
var init_greeter = __esm({
  "greeter.ts"() {
    import_greeting_api = require("greeting-api");
    import_mortise = require("mortise");
    precompiled_1 = __toESM(require("mortise/ajv/precompiled"));
    Greeter = class {
      static {
        __name(this, "Greeter");
      }
      static {
        this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Greeter", describe: /* @__PURE__ */ __name(() => ({
          component: {
            decorator: "Component",
            provides: ["test#Note"],
            parameters: []
          },
          members: [
            { decorator: "ConfigurationDependency", name: "config", options: { pid: "greeter" }, set: /* @__PURE__ */ __name((self, value) => {
              self.config = value;
            }, "set"), schema: precompiled_1.checked({ type: "object", properties: { name: { type: "string" } }, required: ["name"] }, (schema) => {
              const { Object: Object2, Array } = globalThis;
              const schema0 = schema;
              const func0 = Object2.prototype.hasOwnProperty;
              function validate0(data, { instancePath = "", parentData, parentDataProperty, rootData = data } = {}) {
                let vErrors = null;
                let errors = 0;
                if (data && typeof data == "object" && !Array.isArray(data)) {
                  if (data.name === void 0 || !func0.call(data, "name")) {
                    const err0 = { instancePath, keyword: "required", params: { missingProperty: "name" }, message: "must have required property 'name'" };
                    (vErrors = vErrors || []).push(err0);
                    errors++;
                  }
                  if (data.name !== void 0 && func0.call(data, "name")) {
                    if (typeof data.name !== "string") {
                      const err1 = { instancePath: instancePath + "/name", keyword: "type", params: { type: "string" }, message: "must be string" };
                      (vErrors = vErrors || []).push(err1);
                      errors++;
                    }
                  }
                } else {
                  const err2 = { instancePath, keyword: "type", params: { type: "object" }, message: "must be object" };
                  (vErrors = vErrors || []).push(err2);
                  errors++;
                }
                validate0.errors = vErrors;
                return errors === 0;
              }
              __name(validate0, "validate0");
              return validate0;
            }) }
          ]
        }), "describe") };
      }
      config;
      get text() {
        return (0, import_greeting_api.greet)(this.config.name);
      }
    };
  }
});

// <stdin>
module.exports = { "greeter.ts": /* @__PURE__ */ __name(() => (init_greeter(), __toCommonJS(greeter_exports)), "greeter.ts") };
//# sourceMappingURL=data:application/json;base64,eyJ2ZXJzaW9uIjozLCJzb3VyY2VzIjpbImdyZWV0ZXIudHMiLCI8c3RkaW4+Il0sIm1hcHBpbmdzIjoiOzs7Ozs7Ozs7Ozs7Ozs7Ozs7Ozs7Ozs7Ozs7Ozs7Ozs7Ozs7Ozs7QUFBQTs7Ozt5QkFDQSwrQkFJYTtBQUxiOzswQkFBc0I7QUFDdEIscUJBQW1EOztBQUk3QyxJQUFPLFVBQVAsTUFBYztNQUxwQixPQUtvQjs7Ozs7Ozs7Ozs7NkVBQ08sRUFBRSxLQUFLLFVBQVMsR0FBRSxLQUFBLHdCQUFBLE1BQUEsVUFBQTtBQUFBLG1CQUFBLFNBQUE7WUFBQSxHQUFBLFFBQUEsUUFBQSxzQkFBQSxFQUFBLE1BQUEsVUFBQSxZQUFBLEVBQUEsTUFBQSxFQUFBLE1BQUEsU0FBQSxFQUFBLEdBQUEsVUFBQSxDQUFBLE1BQUEsRUFBQSxHQUFBLENBQUEsV0FBQTtBQUFBLG9CQUFBLEVBQUEsUUFBQUEsU0FBQSxNQUFBLElBQUE7QUFBQSxvQkFBQSxVQUFBO0FBQUEsb0JBQUEsUUFBQUEsUUFBQSxVQUFBO0FBQUEsdUJBQUEsVUFBQSxNQUFBLEVBQUEsZUFBQSxJQUFBLFlBQUEsb0JBQUEsV0FBQSxLQUFBLElBQUEsQ0FBQSxHQUFBO0FBQUEsb0JBQUEsVUFBQTtBQUFBLG9CQUFBLFNBQUE7QUFBQSxvQkFBQSxRQUFBLE9BQUEsUUFBQSxZQUFBLENBQUEsTUFBQSxRQUFBLElBQUEsR0FBQTtBQUFBLHNCQUFBLEtBQUEsU0FBQSxVQUFBLENBQUEsTUFBQSxLQUFBLE1BQUEsTUFBQSxHQUFBO0FBQUEsMEJBQUEsT0FBQSxFQUFBLGNBQUEsU0FBQSxZQUFBLFFBQUEsRUFBQSxpQkFBQSxPQUFBLEdBQUEsU0FBQSxxQ0FBQTtBQUFBLHFCQUFBLFVBQUEsV0FBQSxDQUFBLEdBQUEsS0FBQSxJQUFBO0FBQUE7a0JBQUE7QUFBQSxzQkFBQSxLQUFBLFNBQUEsVUFBQSxNQUFBLEtBQUEsTUFBQSxNQUFBLEdBQUE7QUFBQSx3QkFBQSxPQUFBLEtBQUEsU0FBQSxVQUFBO0FBQUEsNEJBQUEsT0FBQSxFQUFBLGNBQUEsZUFBQSxTQUFBLFNBQUEsUUFBQSxRQUFBLEVBQUEsTUFBQSxTQUFBLEdBQUEsU0FBQSxpQkFBQTtBQUFBLHVCQUFBLFVBQUEsV0FBQSxDQUFBLEdBQUEsS0FBQSxJQUFBO0FBQUE7b0JBQUE7a0JBQUE7Z0JBQUEsT0FBQTtBQUFBLHdCQUFBLE9BQUEsRUFBQSxjQUFBLFNBQUEsUUFBQSxRQUFBLEVBQUEsTUFBQSxTQUFBLEdBQUEsU0FBQSxpQkFBQTtBQUFBLG1CQUFBLFVBQUEsV0FBQSxDQUFBLEdBQUEsS0FBQSxJQUFBO0FBQUE7Z0JBQUE7QUFBQSwwQkFBQSxTQUFBO0FBQUEsdUJBQUEsV0FBQTtjQUFBO0FBQUE7QUFBQSxxQkFBQTtZQUFBLENBQUEsRUFBQTs7OztNQUFFO01BQzdDLElBQUksT0FBSTtBQUFhLG1CQUFPLDJCQUFNLEtBQUssT0FBTyxJQUFJO01BQUc7Ozs7OztBQ1B2RCxPQUFPLFVBQVUsRUFBRSxjQUFjLDZCQUFNLGlEQUFOLGNBQXdEOyIsIm5hbWVzIjpbIk9iamVjdCJdfQ==
