import webpack from 'webpack';

export default {
  mode: 'production',
  entry: './main.js',
  plugins: [new webpack.IgnorePlugin({ resourceRegExp: /^node:/ })],
};
