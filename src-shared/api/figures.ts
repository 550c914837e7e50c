import { recipeSchema, savedFigureSchema } from '../figures/saved/recipe'
import { id, takes } from './define'

export const figureMethods = {
  /** Gives its id. A name that is taken gets a number. */
  addFigure: takes({ recipe: recipeSchema }).gives<string>(),
  updateFigure: takes({ figure: savedFigureSchema }).gives(),
  deleteFigure: takes({ id }).gives()
}
