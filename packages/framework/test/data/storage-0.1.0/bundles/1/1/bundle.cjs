"use strict"; const __bundleUrl = require("node:url").pathToFileURL(__filename).href;
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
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
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);

// index.ts
var index_exports = {};
__export(index_exports, {
  greet: () => greet
});
var greet;
var init_index = __esm({
  "index.ts"() {
    greet = /* @__PURE__ */ __name((name) => `Hello, ${name}!`, "greet");
  }
});

// <stdin>
module.exports = { "index.ts": /* @__PURE__ */ __name(() => (init_index(), __toCommonJS(index_exports)), "index.ts") };
//# sourceMappingURL=data:application/json;base64,eyJ2ZXJzaW9uIjozLCJzb3VyY2VzIjpbImluZGV4LnRzIiwiPHN0ZGluPiJdLCJtYXBwaW5ncyI6Ijs7Ozs7Ozs7Ozs7Ozs7Ozs7Ozs7Ozs7Ozs7Ozs7QUFBQTs7OztJQUFhO0FBQWI7O0FBQU8sSUFBTSxRQUFRLHdCQUFDLFNBQXlCLFVBQVUsSUFBSSxLQUF4Qzs7Ozs7QUNBckIsT0FBTyxVQUFVLEVBQUUsWUFBWSw2QkFBTSw2Q0FBTixZQUFrRDsiLCJuYW1lcyI6W119
